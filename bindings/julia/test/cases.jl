# The cases that every language runs.

"Reads JSON that Julia has parsed: braces of `key: value` ranges, vectors and strings."
from_json(x) = x
from_json(e::Expr) = e.head == :braces ? Dict(p.args[2] => from_json(p.args[3]) for p in e.args) : from_json.(e.args)

spelled(x) = x === nothing ? nothing : replace(string(x), "//" => "/")

path = in_checkout("testdata", "cases.jsonl")
if path !== nothing
    cases = from_json.(Meta.parse.(readlines(path)))
    problems = [
        Problem(c["objective"], c["constraints"]; sense = Symbol(c["sense"]), cutoff = get(c, "cutoff", nothing))
        for c in cases
    ]
    together = IntPlane.solve_many(problems)
    @test length(together) == length(cases) > 30
    @testset "$(case["name"])" for (case, problem, among_many) in zip(cases, problems, together)
        expected = (Symbol(case["expect"]["status"]), get(case["expect"], "value", nothing))
        @test (among_many.status, spelled(among_many.value)) == expected
        if among_many.status == :error
            @test_throws IntPlaneError solve(problem)
            continue
        end
        for result in (solve(problem), IntPlane.decode(solve(IntPlane.encode(problem))))
            @test (result.status, spelled(result.value)) == expected
            @test result.point == among_many.point
        end
    end
end
