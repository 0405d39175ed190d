# Subproblem, and the examples that use it under GLPK.

@testset "parameters of two models" begin
    master, plant = Model(), Model()
    @variable(master, count, Int)
    @variable(master, price)
    @variable(plant, 0 <= x <= 40, Int)
    @variable(plant, 0 <= y <= 40, Int)
    @variable(plant, unrelated)
    @constraint(plant, x * y >= 6)
    @constraint(plant, sin(unrelated) <= 0)
    subproblem = IntPlane.Subproblem(:min, x^3 / 7 - price * x * y, [x, y], @build_constraint(x + 2y <= 10count))
    for n in 0:4
        result = solve!(v -> v === count ? n + 1e-9 : 2.5, subproblem)
        points = enumerate_points((x, y) -> x^3 // 7 - 5x * y // 2, (x, y) -> x * y >= 6 && x + 2y <= 10n, 0:40, 0:40)
        @test isempty(points) ? result.status == :infeasible : (result.value, result.point...) == points[1]
    end

    @test_throws "price is continuous" IntPlane.Subproblem(:min, x, (x, price))
    @test_throws "must differ" IntPlane.Subproblem(:min, x, (x, x))
    @constraint(plant, [x, y] in SOS1())
    @test_throws "SOS1" IntPlane.Subproblem(:min, x, (x, y))
end

examples = in_checkout("examples", "julia")
if examples !== nothing
    @testset "$file" for (file, uses) in ("lazy_cuts.jl" => :cuts, "heuristic.jl" => :accepted)
        example = Module()
        Base.include(example, joinpath(examples, file))
        read(name) = invokelatest(getglobal, example, name)
        @test read(:total) == read(:enumerated)
        @test read(uses) > 0
    end
end
