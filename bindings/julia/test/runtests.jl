# Runs every topic, or those named as arguments.
include("fixtures.jl")

const TOPICS = isempty(ARGS) ? ["raw", "cases", "solve", "node", "model", "cache", "host", "manual"] : ARGS

@testset "IntPlane" verbose = true begin
    for topic in TOPICS
        @testset "$topic" include("$topic.jl")
    end
end

if isempty(ARGS)
    if Base.identify_package("JuMP") === nothing || Base.identify_package("GLPK") === nothing
        println("SKIPPED here: the tests in test/jump, which need JuMP and GLPK. See docs/julia.md.")
    else
        include("jump/runtests.jl")
    end
end
