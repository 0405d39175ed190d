# Model(IntPlane.Optimizer).

function boxed(radius; model = Model(IntPlane.Optimizer))
    @variable(model, -radius <= x <= radius, Int)
    @variable(model, -radius <= y <= radius, Int)
    return model, x, y
end

@testset "random models agree with enumeration" begin
    rng = Xoshiro(4)
    for trial in 1:90
        # Three, six and ten coefficients give an affine, a quadratic and a nonlinear expression.
        f, curve = rand(rng, -20:20, rand(rng, (3, 6, 10))), rand(rng, -9:9, rand(rng, (3, 6, 10)))
        low, high = sort(rand(rng, -60:60, 2))
        model, x, y = boxed(8)
        terms = Any[1, x, y, x^2, x * y, y^2, x^3, x^2 * y, x * y^2, y^3]
        @objective(model, isodd(trial) ? MIN_SENSE : MAX_SENSE, sum(c * t for (c, t) in zip(f, terms)))
        row = @constraint(model, low <= sum(c * t for (c, t) in zip(curve, terms)) <= high)
        optimize!(model)
        feasible(x, y) = low <= evaluate(curve, x, y) <= high
        points = enumerate_points((x, y) -> evaluate(f, x, y), feasible, -8:8, -8:8)
        if isempty(points)
            @test termination_status(model) == INFEASIBLE && !has_values(model)
        else
            @test is_solved_and_feasible(model)
            @test objective_value(model) == objective_bound(model) == (isodd(trial) ? first : last)(points)[1]
            @test (objective_value(model), value(x), value(y)) in points
            @test value(row) == value(constraint_object(row).func)
        end
    end
end

@testset "a diagonal term carries a half" begin
    model, x, y = boxed(100)
    @objective(model, Min, 0.3x^2 + 5x * y + 30y^2 - 11x)
    optimize!(model)
    @test IntPlane.exact_result(model).value ==
          minimum(3x^2 // 10 + 5x * y + 30y^2 - 11x for x in -100:100, y in -100:100)
end

@testset "exact answers" begin
    model, x, y = boxed(1000)
    set_lower_bound(x, 0)
    @objective(model, Min, x^3 / 3 - 5 * (x * y + 0 * x^3) / 7 + 0.125y^2)
    optimize!(model)
    @test IntPlane.exact_result(model).value == -59 // 42 && objective_value(model) == -59 / 42

    model, x, y = boxed(1e18)
    @constraint(model, x - y == 1)
    @objective(model, Max, x + y)
    optimize!(model)
    @test IntPlane.exact_result(model).point == [10^18, 10^18 - 1]
    @test primal_status(model) == NEARLY_FEASIBLE_POINT

    T = Rational{BigInt}
    model, x, y = boxed(big(10)^40 + 1; model = GenericModel{T}(() -> IntPlane.Optimizer(T)))
    @objective(model, Max, 1 // 3 * x^2 - (y - 1 // 7)^2 + x)
    optimize!(model)
    @test value(x) == big(10)^40 + 1 && objective_value(model) == value(x)^2 / 3 - 1 // 49 + value(x)
end

@testset "edits, an epigraph variable and a third variable" begin
    model, x, y = boxed(30)
    @variable(model, t)
    @variable(model, k, Bin, start = 0)
    f(x, y, k) = x^3 - 30x * y + 2y^2 + 900k * x
    @constraint(model, t >= f(x, y, k))
    @objective(model, Min, t)
    optimize!(model)
    @test value(t) == objective_value(model) == minimum(f(x, y, k) for x in -30:30, y in -30:30, k in 0:1)
    fix(x, 4; force = true)
    optimize!(model)
    @test objective_value(model) == minimum(f(4, y, k) for y in -30:30, k in 0:1)
end

@testset "no objective, no bound, and limits" begin
    model, x, y = boxed(1000)
    @constraint(model, x^2 + y^2 == 5^8)
    optimize!(model)
    @test value(x)^2 + value(y)^2 == 5^8

    model, x, y = boxed(Inf)
    @objective(model, Min, x^3 + y^2)
    optimize!(model)
    @test termination_status(model) == DUAL_INFEASIBLE && IntPlane.exact_result(model).ray[1] < 0

    model, x, y = boxed(1e19)
    @constraint(model, (x * y)^1.0 + x^3 * y^3 + x^7 - 11y^7 == 1234567)
    @objective(model, Max, x)
    set_time_limit_sec(model, 0)
    optimize!(model)
    @test termination_status(model) == TIME_LIMIT && objective_bound(model) >= 0
    unset_time_limit_sec(model)
    set_attribute(model, "work_limit", 1000)
    optimize!(model)
    @test termination_status(model) == OTHER_LIMIT && get_attribute(model, "work_limit") == 1000
    @test_throws MOI.UnsupportedAttribute set_attribute(model, "work_limt", 1)
end

@testset "what it cannot solve is refused by name" begin
    model, x, y = boxed(10)
    @objective(model, Min, sin(x))
    @test_throws "sin(x) is not a polynomial" optimize!(model)
    @variable(model, 0 <= heat <= 1)
    @objective(model, Min, heat^2 * x - heat)
    @test_throws "heat" optimize!(model)
end
