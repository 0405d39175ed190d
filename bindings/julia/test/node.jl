# The node path.
using IntPlane: add_constraint!, last_instance, last_result, load!, set_objective!, set_rows!

@testset "random nodes agree with enumeration, in $T" for T in (Int64, Float64)
    rng, solver = Xoshiro(2), Solver()
    for _ in 1:40
        f, curve = rand(rng, -20:20, 10), rand(rng, -9:9, 6)
        rows = [Tuple(rand(rng, -9:9, 3) + [0, 0, 20]) for _ in 1:2]
        relation = rand(rng, (<=, >=, <, >, !=))
        feasible(x, y) = all(a * x + b * y <= c for (a, b, c) in rows) && relation(evaluate(curve, x, y), 0)
        set_objective!(solver, :min, T.(f))
        set_rows!(solver, rand(rng, Bool) ? NTuple{3,T}.(rows) : T.(stack(rows; dims = 1)))
        add_constraint!(solver, T.(curve), relation)
        for _ in 1:5
            lower, upper = rand(rng, -9:0, 2), rand(rng, 0:9, 2)
            points = enumerate_points((x, y) -> evaluate(f, x, y), feasible, (lower[i]:upper[i] for i in 1:2)...)
            outcome = solve!(solver, T.(lower), T.(upper); start = (0, 0))
            @test outcome isa IntPlane.Outcome{T}
            if isempty(points)
                @test outcome.status == :infeasible && outcome.point === outcome.value === nothing
            else
                @test outcome.value == points[1][1] && (outcome.value, outcome.point...) in points
                @test solve!(solver, T.(lower), T.(upper); cutoff = outcome.value).status == :cutoff
            end
        end
    end
end

@testset "a solve allocates nothing" begin
    function branch(solver, f, rows, T)
        set_objective!(solver, :min, f)
        set_rows!(solver, rows)
        return solve!(solver, (T(0), T(0)), (T(9), T(9)); cutoff = T(5), start = (1, 1)).value::T
    end
    allocated(solver, f, rows, ::Type{T}) where {T} = @allocated branch(solver, f, rows, T)
    for T in (Int64, Float64)
        arguments = (Solver(), T[0, -3, -5, 1, 0, 1], NTuple{3,T}[(1, 1, 9)], T)
        @test branch(arguments...) == -8
        allocated(arguments...)
        @test allocated(arguments...) == 0 skip = Base.JLOptions().opt_level < 2 || Base.JLOptions().code_coverage != 0
    end
end

@testset "what does not fit is never passed off as exact" begin
    solver = Solver()
    load!(solver, Problem("(x - 10^30)^2 + y/3"))
    outcome = solve!(solver, (0, 1), (typemax(Int), 5))
    @test outcome.status == :optimal && !outcome.exact && repr(outcome) == "Outcome{Int64}(:optimal, inexact)"
    @test_throws "last_result" outcome.point
    @test_throws "last_result" outcome.value
    @test solve!(solver, (0, 1), (Inf, 5)).value == 1 / 3
    @test last_result(solver).point == (x = big(10)^30, y = 1)
    @test IntPlane.decode(solve(last_instance(solver))).value == 1 // 3

    @test_throws "does not fit" solve!(solver, (0, 0), (big(2)^70, 1))
    @test_throws "does not fit" solve!(solver, (0, 0.0), (2^53 + 1, 1))
    @test_throws "does not fit" set_objective!(solver, :min, [0, 1 // 3])
end

@testset "rays, widening and options" begin
    solver = Solver()
    set_objective!(solver, :max, (0, 1))
    outcome = solve!(solver, (0, 0), (Inf, 0))
    @test (outcome.status, outcome.ray, outcome.value) == (:unbounded, (1, 0), nothing)
    noisy = [(0.1 + 0.2, 0, 0.9)]
    set_rows!(solver, noisy)
    outcome = solve!(solver, (0, 0), (9, 0))
    @test outcome.value == 3 && outcome.widened
    IntPlane.set_option!(solver, :row_tolerance, 0)
    @test parse(Float64, IntPlane.get_option(solver, :row_tolerance)) == 0
    set_rows!(solver, noisy)
    @test solve!(solver, (0, 0), (9, 0)).value == 2
end

@testset "bad input" begin
    solver = Solver()
    @test_throws "NaN" solve!(solver, (NaN, 0), (1, 1))
    @test_throws "two numbers" solve!(solver, (0, 0, 0), (1, 1, 1))
    @test_throws "three numbers" set_rows!(solver, [1 2; 3 4; 5 6])
    @test_throws "sense" set_objective!(solver, :least, [1])
    @test_throws "relation" add_constraint!(solver, [1], isless)
    @test_throws "copied" deepcopy(solver)
    close(solver)
    close(solver)
    @test thrown(() -> solve!(solver, (0, 0), (1, 1))).code == :handle
end
