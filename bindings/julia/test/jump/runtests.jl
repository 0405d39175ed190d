# Needs JuMP and GLPK in the load path.
isdefined(Main, :run_manual) || include("../fixtures.jl")
using JuMP
import GLPK

@testset "JuMP" verbose = true begin
    for topic in ("optimizer", "callbacks", "conformance")
        @testset "$topic" include("$topic.jl")
    end
    @testset "manual" run_manual(contains("using JuMP"))
end
