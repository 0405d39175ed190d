# minimize and maximize, in each form of input.
x, y = IntPlane.variables()

@testset "every form of one problem" begin
    text = ["0 <= x <= 1000", "-200 <= y <= 200", "2x + 3y <= 700"]
    region(x, y) = [x in 0:1000, y in -200:200, 2x + 3y <= 700]
    f(x, y) = x^3 - 30x * y + 2y^2
    objectives = (
        "x^3 - 30xy + 2y^2",
        f,
        f(x, y),
        Dict((3, 0) => big(1), (1, 1) => -30.0, (0, 2) => 2 // 1),
        [0, 0, 0, 0, -30, 2, 1],
    )
    for objective in objectives, constraints in (text, join(text, "; "), region, (region(x, y)[1:2], text[3]))
        result = minimize(objective, constraints)
        @test (result.status, result.value, result.guaranteed) == (:optimal, -98875, true)
        @test f(result.point.x, result.point.y) == result.value
    end
end

@testset "random problems agree with enumeration" begin
    rng = Xoshiro(1)
    kinds = (identity, big, n -> n // 7, n -> n / 10)
    for trial in 1:200
        whole, kind = rand(rng, -20:20, 10), kinds[mod1(trial, 4)]
        scale = (1, 1, 1 // 7, 1 // 10)[mod1(trial, 4)]
        a, b, c = rand(rng, -9:9, 3)
        relation = rand(rng, (<=, >=, ==, <, >, !=))
        points = enumerate_points((x, y) -> evaluate(whole, x, y), (x, y) -> relation(a * x + b * y, c), -6:7, -8:5)
        objective = evaluate(kind.(whole), x, y)
        constraints = [x in -6:7, y in -8:5, relation(kind(a) * x + kind(b) * y, kind(c))]
        low, high = minimize(objective, constraints; best = 5), maximize(objective, constraints)
        if isempty(points)
            @test low.status == high.status == :infeasible && low.point === low.value === nothing
        else
            @test [(c.value / scale, c.point...) for c in low.list] == first(points, 5)
            @test high.value == scale * last(points)[1]
        end
    end
end

@testset "arithmetic keeps its precedence" begin
    for f in (
        (x, y) -> -(x - y)^2 - -x * -3,
        (x, y) -> 1 - (x - (y - 2)) * (-2 // 3) / -5,
        (x, y) -> (-x)^3 * (x * y)^2 * (2x)^0 - (x^2)^3,
        (x, y) -> evalpoly(x, (1, -2, y)) + sum(abs2, [x, y] .- 1 // 2) + zero(x) * one(y),
        (x, y) -> [x, y]' * [2 1; 1 -3] * [x, y],
        (x, y) -> sum(i * x - y for i in 1:1000),
    )
        @test minimize(f, [x == -3, 5 == y]).value == f(-3 // 1, 5 // 1)
    end
end

@testset "numbers are exact" begin
    value(c) = minimize(c * x, x == 1).value
    @test value(0.1) == value(0.1f0) == 1 // 10
    @test value(1e-30) == 1 // big(10)^30
    @test value(1e23) == BigInt(1e23)
    @test value(typemin(Int)) == typemin(Int)
    @test value(0xff) == 255 && value(true) == 1
    @test value(big(7)^500 // 3) == big(7)^500 // 3
    @test value(3) isa BigInt && value(1 // 3) isa Rational{BigInt}
    @test minimize("$(-2 // 3)*x + x / $(1 // 3)", "x >= $(7 // 2)").value == 28 // 3
    foreach(text -> @test_throws(IntPlaneError, minimize(text, BOX)), ("x^4//2", "2//3^2", "1e-3//4", "1//3x"))
    @test minimize(x / 0.3, x == 1).value == 10 // 3
    @test minimize(0.1 * (0.2 * x), x == 1).value == 1 // 50
    @test minimize((x - big(10)^40)^2 + (y + 1)^2, [x >= 0, x <= Inf, y >= -1 // 0]).point == (x = big(10)^40, y = -1)
end

@testset "names" begin
    w, h = IntPlane.variables(:w, :h)
    @test maximize(w * h, [w in 0:9, h in 0:4]).point == (w = 9, h = 4)
    @test maximize((w, h) -> w * h, [w in 0:9, "0 <= h <= 4"]).point == (w = 9, h = 4)
    @test maximize("w*h", ["0 <= w <= 9", "0 <= h <= 4"]).point == (h = 4, w = 9)
    @test maximize("w*h", ["0 <= w <= 9", "0 <= h <= 4"]; variables = (:w, :h)).point == (w = 9, h = 4)
    @test minimize("(n - 3)^2").point == minimize("(n - 3)^2"; variables = :n).point == (n = 3,)
    a, aa = IntPlane.variables(:a, :aa)
    @test minimize(a + aa, [a >= 2, aa >= 3]).point == (a = 2, aa = 3)
end

@testset "statuses" begin
    result = minimize(x^3 + y, [y in 0:1])
    @test result.status == :unbounded && result.value === nothing && result.ray.x < 0 && result.ray.y == 0
    @test minimize("x*y", BOX; cutoff = -2500).status == :cutoff
    @test minimize("x*y", BOX; cutoff = -4999 // 2).value == minimize("x*y", BOX; cutoff = Inf).value == -2500
    for start in ((50, 50), [1000, 0], (y = 1, x = 2))
        @test minimize("x*y", BOX; start).value == -2500
    end
    for limit in ((time_limit = 0.01,), (work_limit = 10_000,))
        result = solve(ENDLESS; limit...)
        @test result.status == :limit && !isempty(result.message)
    end
    @test minimize("x^3 - 30xy", BOX; engine = :division).engine == :division
end

@testset "lists, and no objective" begin
    taxicab = ["x^3 + y^3 = 87539319", "1 <= x <= y <= 1000"]
    result = minimize(nothing, taxicab; all_optima = true)
    @test [Tuple(c.point) for c in result.list] == [(167, 436), (228, 423), (255, 414)] && !result.more
    result = minimize(nothing, taxicab; all_optima = 2)
    @test length(result.list) == 2 && result.more
end

@testset "FlatBuffers" begin
    bytes = IntPlane.encode(Problem("x*y", BOX; sense = :max))
    @test String(bytes[5:8]) == "IPLN"
    @test IntPlane.decode(solve(@view [0x00; bytes][2:end])).value == 2500
    @test_throws IntPlaneError solve(UInt8[])
    @test_throws IntPlaneError solve(bytes[1:end÷2])
    @test_throws IntPlaneError IntPlane.decode(bytes)
    answers = IntPlane.decode.(IntPlane.solve_many([bytes, bytes[1:9], bytes]; threads = 2))
    @test [r.status for r in answers] == [:optimal, :error, :optimal]
    @test IntPlane.solve_many(Problem[]) == []
end

@testset "a picture" begin
    picture = IntPlane.plot(Problem("x^3 - 30xy", BOX); cells = true)
    @test contains(repr("image/svg+xml", picture), "<svg")
end

@testset "bad input names its cause" begin
    @test_throws "sin" minimize("sin(x)", BOX)
    @test_throws "variable" minimize("x*y*z", BOX)
    @test_throws "time_limt" minimize("x", BOX; time_limt = 1)
    @test_throws "NaN" minimize(NaN * x)
    @test_throws "NaN" minimize(x, x <= NaN)
    @test_throws "NaN" minimize(x, BOX; cutoff = NaN)
    @test_throws "Irrational" π * x
    @test_throws "power -1" x^-1
    @test_throws "power 0.5" x^0.5
    @test_throws "division by x" 1 / x
    @test_throws "consecutive" x in 0:2:10
    @test_throws DivideError x / 0
    @test_throws "one variable" 2x in 0:10
    @test_throws "not true" minimize(x, [1 <= 2])
    @test_throws "one pair" minimize(x + IntPlane.variables(:a, :b)[1])
    @test_throws "identifiers" IntPlane.variables("a + b", "c")
    @test_throws "NUL" minimize("x\0 + y", BOX)
    @test_throws "not both" minimize(x, BOX; best = 1, all_optima = true)
    @test_throws "not 0" minimize(x, BOX; best = 0)
    @test_throws "start" minimize(x, BOX; start = (a = 1, b = 2))
    @test_throws "on the solver" minimize(x, BOX; solver = Solver(), time_limit = 1)
    @test thrown(() -> x^65).code == thrown(() -> minimize((x^64)^64, BOX)).code == :limit
end
