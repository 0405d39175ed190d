# The node path's overhead from Julia. The first argument is the time of the same solve in Go, in ns.
using IntPlane: IntPlane, Solver, library, set_objective!, solve!

const BATCHES, BATCH = 400, 1000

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

function report(place::String, go::Float64)::Nothing
    solver = Solver()
    set_objective!(solver, :min, [0, -3, -5, 1, 0, 1])
    node() = solve!(solver, (0, 0), (2, 2)).value == -8 || error("wrong value")
    empty, solve = least_time(empty_call), least_time(node)
    ns(time::Float64) = round(Int, time)
    return println(
        "Julia, $place: empty call $(ns(empty)) ns, solve $(ns(solve)) ns, ",
        "overhead $(ns(solve - go)) ns, or $(round((solve - go) / empty; digits = 1)) empty calls",
    )
end

const GO = parse(Float64, ARGS[1])
report("main task", GO)
wait(@async report("@async task", GO))
wait(Threads.@spawn report("spawned task", GO))
