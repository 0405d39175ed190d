# The node path's overhead from Julia. The first argument is the time of the same solve in Go, in ns.
using IntPlane: IntPlane, Solver, library, set_objective!, solve!

const ROUNDS, BATCHES, BATCH = 40, 50, 500

empty_call()::Cint = @ccall library().intplane_ping()::Cint

"Returns the nanoseconds for one call of `f`, in the fastest batch."
function least_time(f::F)::Float64 where {F}
    return minimum(1:BATCHES) do _
        start = time_ns()
        for _ in 1:BATCH
            f()
        end
        (time_ns() - start) / BATCH
    end
end

"Returns the times of an empty call and of a solve."
function measure(solver::Solver)::NTuple{2,Float64}
    node() = solve!(solver, (0, 0), (2, 2)).value == -8 || error("wrong value")
    return least_time(empty_call), least_time(node)
end

function report(go::Float64)::Nothing
    solver = Solver()
    set_objective!(solver, :min, [0, -3, -5, 1, 0, 1])
    # The places take turns, so that a slow spell of the machine falls on them all.
    rounds = [
        (measure(solver), fetch(@async measure(solver)), fetch(Threads.@spawn measure(solver))) for _ in 1:ROUNDS
    ]
    ns(time::Float64) = round(Int, time)
    for (i, place) in enumerate(("main task", "@async task", "spawned task"))
        empty, solve = (minimum(times[i][j] for times in rounds) for j in 1:2)
        println(
            "Julia, $place: empty call $(ns(empty)) ns, solve $(ns(solve)) ns, ",
            "overhead $(ns(solve - go)) ns, or $(round((solve - go) / empty; digits = 1)) empty calls",
        )
    end
end

report(parse(Float64, ARGS[1]))
