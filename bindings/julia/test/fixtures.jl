# What the test files share.
using IntPlane, Random, Test
using IntPlane: IntPlaneError, Problem, Raw, Solver, solve, solve!

"Returns a path in the clone of intplane. Outside one it says what is skipped, and returns `nothing`."
function in_checkout(path...)
    root = IntPlane.checkout()
    root === nothing && println("SKIPPED: the tests that read $(joinpath(path...)), which is not installed.")
    return root === nothing ? nothing : joinpath(root, path...)
end

const BOX = ["-50 <= x <= 50", "-50 <= y <= 50"]

"A problem that no engine finishes: it asks for a factor of the product of two large primes."
const ENDLESS = Problem("x", ["x*y = (2^127 - 1)*(2^107 - 1)", "2 <= x <= 2^200", "2 <= y <= 2^200"])

"Evaluates coefficients of 1, x, y, x^2, ..."
function evaluate(coefficients, x, y)
    exponents = [(degree - j, j) for degree in 0:4 for j in 0:degree]
    return sum(c * x^i * y^j for (c, (i, j)) in zip(coefficients, exponents))
end

"Lists `(value, x, y)` for each feasible point, from the least value up."
enumerate_points(f, feasible, xs, ys) = sort!([(f(x, y), x, y) for x in xs for y in ys if feasible(x, y)])

"Returns what `f` throws."
function thrown(f)
    try
        f()
    catch e
        return e
    end
end

"Runs a script of test/hosts in a new Julia, and returns what it prints. A hang becomes a failure."
function run_host(script, arguments...; flags = ``, environment = ())
    path = joinpath(@__DIR__, "hosts", script)
    command = `$(Base.julia_cmd()) --project=$(Base.active_project()) $flags $path $arguments`
    output = IOBuffer()
    process = run(pipeline(addenv(command, environment...); stdout = output, stderr = output); wait = false)
    watchdog = Timer(_ -> kill(process, Base.SIGKILL), 300)
    ended_well = success(process)
    close(watchdog)
    return String(take!(output)) * (ended_well ? "" : "\nThe process failed.")
end

"Runs the snippets of docs/julia.md that `chosen` accepts. A line that ends in `# => text` must show so."
function run_manual(chosen)
    path = in_checkout("docs", "julia.md")
    path === nothing && return
    snippets = filter(chosen, [m[1] for m in eachmatch(r"^```julia\n(.*?)^```"ms, read(path, String))])
    @test !isempty(snippets)
    page = Module()
    Core.eval(page, :(using IntPlane, Test))
    mktempdir() do directory
        cd(directory) do
            for snippet in snippets
                checked = replace(snippet, r"^(.*?) +# => (.*)$"m => s"@test repr(\1) == raw\"\"\"\2\"\"\"")
                include_string(page, checked, path)
            end
        end
    end
end
