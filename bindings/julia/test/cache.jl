# The cache option.
pell(shift) = Problem("((x - $shift)^2 - 61y^2)^2", ["$shift + 1 <= x <= $shift + 10^5", "1 <= y <= 10^5"])

@testset "in memory" begin
    Solver(; cache = ":memory:") do solver
        cold, warm = solve(pell(0); solver), solve(pell(12345); solver)
        @test !cold.cached && warm.cached && warm.value == cold.value
        @test IntPlane.cache_statistics(solver)["hits"] == 1
        IntPlane.set_option!(solver, :cache, nothing)
        @test isempty(IntPlane.cache_statistics(solver)) && !solve(pell(0); solver).cached
    end
end

@testset "in a file" begin
    mktempdir() do directory
        cache = joinpath(directory, "solved ü.db")
        cold, warm = solve(pell(0); cache), solve(pell(7); cache)
        @test !cold.cached && warm.cached && warm.value == cold.value

        # A process that never closes its solver still flushes it.
        cache = joinpath(directory, "unclosed.db")
        @test run_host("unclosed.jl", cache, pell(0).objective, pell(0).constraints...) == ""
        @test solve(pell(0); cache).cached

        notes = joinpath(directory, "notes.txt")
        write(notes, "not a cache")
        @test_throws "notes.txt" Solver(; cache = notes)
        @test read(notes, String) == "not a cache"
    end
end
