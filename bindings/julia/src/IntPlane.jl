"""
The exact optimum of a polynomial over the integer points of a region in the plane.

Start with [`minimize`](@ref). A [`Solver`](@ref) serves the nodes of a tree search, a
[`Model`](@ref) has more variables, and [`Optimizer`](@ref) and [`Subproblem`](@ref) are for JuMP.
"""
module IntPlane

import Libdl, LinearAlgebra

export maximize, minimize

public Constraint, Expression, IntPlaneError, Problem, Raw, Result, library, variables
public Solver, cache_statistics, get_option, interrupt!, set_option!
public decode, encode, last_instance, last_result, plot, solve, solve_many
public Outcome, add_constraint!, load!, set_objective!, set_rows!, solve!
public Model, ModelResult, add_variable!, improve, steer
public Optimizer, Subproblem, exact_result

include("locate.jl")
include("library.jl")
include("raw.jl")
include("numbers.jl")
include("solver.jl")
include("expression.jl")
include("problem.jl")
include("result.jl")
include("solve.jl")
include("node.jl")
include("model.jl")
include("extensions.jl")

# Compiling does not load the library, so this works before it is built.
precompile(minimize, (String, Vector{String}))
precompile(maximize, (String, Vector{String}))
precompile(Problem, (Expression, Vector{Constraint}))
precompile(show, (IOContext{Base.TTY}, Result))

end
