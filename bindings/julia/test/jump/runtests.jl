# Needs JuMP and GLPK in the load path. Runs every topic, or those named as arguments.
isdefined(Main, :run_manual) || include("../fixtures.jl")
using JuMP
import GLPK

@testset "JuMP" verbose = true begin
    for topic in (isempty(ARGS) ? ["optimizer", "callbacks", "manual", "conformance"] : ARGS)
        @testset "$topic" include("$topic.jl")
    end
end
