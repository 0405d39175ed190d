# The model path, and the layer beneath the JuMP extensions.
using IntPlane: add_constraint!, add_variable!, apply_operator, set_objective!

@testset "random models agree with enumeration" begin
    rng, model = Xoshiro(3), IntPlane.Model()
    for _ in 1:30
        p, q, r = rand(rng, -9:9, 10), rand(rng, -9:9, 6), rand(rng, 1:9, 3)
        f(x, y, k) = evaluate(p, x, y) // 3 + k * evaluate(q, x - k, y)
        row(x, y, k) = r[1] * x + r[2] * y <= r[3] * k + 1 // 3
        least(ks) = minimum(f(x, y, k) for x in -9:9, y in -9:9, k in ks if row(x, y, k))
        empty!(model)
        variables = [add_variable!(model; lower = -n, upper = n) for n in (9, 9, 2)]
        set_objective!(model, :min, f(variables...))
        add_constraint!(model, row(variables...))
        result = solve!(model)
        @test result.status == :optimal && result.value == least(-2:2) == f(result.point...)
        @test solve!(model, [-9, -9, 1], [9, 9, 2]).value == least(1:2)
        @test solve!(model, fill(-Inf, 3), fill(Inf, 3); cutoff = floor(BigInt, result.value)).status == :cutoff
    end
end

@testset "numbers that no double holds" begin
    model, far = IntPlane.Model(), big(10)^30 + 1
    x, y = add_variable!(model, :x; lower = far), add_variable!(model, :y; upper = 7 // 2)
    set_objective!(model, :min, x / 3 - 0.1 * (0.2 * y))
    result = solve!(model)
    @test result.point == [far, 3] && result.value == far // 3 - 3 // 50
end

@testset "steer, improve and decline" begin
    model = IntPlane.Model()
    x, y = (add_variable!(model; lower = -10^6, upper = 10^6) for _ in 1:2)
    k = add_variable!(model, :k; lower = 0, upper = 50)
    set_objective!(model, :min, (x - 7k)^2 + (x + y)^2 + (k - 3)^2)
    open = (fill(-Inf, 3), fill(Inf, 3))
    @test solve!(model, open...; max_solves = 5).status in (:declined, :bounded)
    @test IntPlane.steer(model, open...; max_solves = 5) == 3
    result = IntPlane.improve(model, [0, 0, 3])
    @test result.status == :improved && result.value < 441
    @test IntPlane.improve(model, [21, -21, 3]).status == :declined

    heat = add_variable!(model, :heat; lower = 0, upper = 1, integer = false)
    set_objective!(model, :min, heat^2 * x - heat)
    result = solve!(model)
    @test result.status == :declined && contains(result.message, "heat")
end

@testset "a subproblem reads its parameters from the host" begin
    model = IntPlane.Model()
    x, y = (add_variable!(model; lower = 0, upper = 100) for _ in 1:2)
    count, price = add_variable!(model), add_variable!(model; integer = false)
    set_objective!(model, :max, x * y + price * x)
    add_constraint!(model, x + 2y <= 10count)
    subproblem = IntPlane.Subproblem(model, 2, [:count, :price], [true, false])
    host = Dict(:count => 2.9999999, :price => 2.5)
    result = solve!(name -> host[name], subproblem)
    best = maximum(x * y + 5x // 2 for x in 0:100, y in 0:100 if x + 2y <= 30)
    @test result.value == best && length(result.point) == 2
    @test solve!(name -> host[name], subproblem; cutoff = Float64(best)).status == :cutoff
end

@testset "a host's operators" begin
    x, y = IntPlane.variables()
    value(operator, operands...) = minimize(apply_operator(operator, collect(Any, operands)), [x == 2, y == 5]).value
    @test (value(:+, x, y, 0.1), value(:-, x), value(:-, 1, y), value(:*, 0.1, x, 3, y)) == (71 // 10, -2, -4, 3)
    @test (value(:^, y, 3.0), value(:/, x, 3.0), value(:/, 1.0, 3.0), value(:abs2, y)) == (125, 2 // 3, 1 // 3, 25)
    @test_throws "sin(x) is not a polynomial" value(:sin, x)
    @test_throws "not a polynomial" value(:/, x, y)
    @test_throws "not a polynomial" value(:^, 2, x)
end

@testset "bad input" begin
    model, other = IntPlane.Model(), IntPlane.Model()
    x, stranger = add_variable!(model), add_variable!(other, :stranger)
    @test_throws "stranger is not a variable" set_objective!(model, :min, x + stranger)
    @test_throws "of a Model" minimize(x)
    @test_throws "not !=" add_constraint!(model, x != 1)
    @test_throws DimensionMismatch solve!(model, [], [])
    @test_throws DimensionMismatch IntPlane.improve(model, [1, 2])
    add_variable!(empty!(model))
    @test_throws "not a variable" set_objective!(model, :min, x)
    if Base.get_extension(IntPlane, :IntPlaneJuMPExt) === nothing
        @test_throws "using MathOptInterface" IntPlane.Optimizer()
        @test_throws "using JuMP" IntPlane.Subproblem(:min, 0, ())
    end
end
