# The names that the package extensions give their meaning.

"""
    Optimizer(T = Float64)

A MathOptInterface optimizer with numbers of type `T`, once JuMP or MathOptInterface is loaded:
`JuMP.Model(IntPlane.Optimizer)`. It solves polynomial models in two integer variables, and larger
ones that a [`Model`](@ref) closes. For any other, `optimize!` throws an error that says why.

Its attributes are the options of [`set_option!`](@ref).
"""
Optimizer(arguments...) = needs("Optimizer", "MathOptInterface", arguments)

"""
    exact_result(model) -> ModelResult

The exact answer of a JuMP model, or an [`Optimizer`](@ref), after `optimize!`. Its point lists
the variables in the order of `all_variables`.
"""
function exact_result end

"Returns the constraint that an expression is in a set of MathOptInterface."
function in_set end

"Applies an operator of a host's expression tree to expressions and numbers."
function apply_operator(operator::Symbol, operands::Vector)::Union{Expression,Real}
    if all(x -> x isa Real, operands)
        # Hosts fold their constants, but for those in hand-made trees.
        operator in (:+, :-, :*, :/) && return getfield(Base, operator)(exact.(scalar.(operands))...)
    end
    operator == :+ && return total(operands)
    operator == :* && return prod(expression, operands)
    operator == :- && return -(expression.(operands)...)
    operator == :abs2 && return expression(only(operands))^2
    if operator in (:/, :^) && length(operands) == 2 && operands[2] isa Real
        return getfield(Base, operator)(expression(operands[1]), operands[2])
    end
    throw(IntPlaneError(:invalid, "invalid input: $operator($(join(operands, ", "))) is not a polynomial"))
end

"""
    Subproblem(sense, objective, (x, y), constraints = (); options...)

A problem in the JuMP variables `x` and `y` for the callbacks of another solver, once JuMP is
loaded. Every other variable in it is a parameter, which [`solve!`](@ref) reads from the callback.

`sense` is `:min` or `:max`, and `objective` is a polynomial JuMP expression. The constraints are
those of the model of `x` and `y` that mention either, as they stand now, and any in `constraints`,
made by `@build_constraint`. The options are those of [`set_option!`](@ref).
"""
struct Subproblem
    model::Model # its variables are the free ones, then the parameters
    free_count::Int
    parameters::Vector{Any} # as the host names them
    integer::Vector{Bool} # for each parameter
    Subproblem(model::Model, free_count::Int, parameters::Vector, integer::Vector{Bool}) =
        new(model, free_count, parameters, integer)
end

Subproblem(arguments...; options...) = needs("Subproblem", "JuMP", arguments)

function needs(name::String, package::String, arguments::Tuple)
    loaded = Base.get_extension(IntPlane, Symbol("IntPlane", package, "Ext")) !== nothing
    loaded && throw(ArgumentError("IntPlane.$name does not take $(typeof.(arguments)): see its docstring"))
    return error("IntPlane.$name needs $package: run `using $package` first")
end

Base.close(subproblem::Subproblem)::Nothing = close(subproblem.model)

Base.show(io::IO, s::Subproblem) =
    print(io, "IntPlane.Subproblem with ", s.free_count, " variables and ", length(s.parameters), " parameters")

"""
    solve!(subproblem, callback_data; cutoff = nothing) -> ModelResult
    solve!(value::Function, subproblem; cutoff = nothing) -> ModelResult

Solves a [`Subproblem`](@ref) with each parameter at its `callback_value`, or at `value(parameter)`.
A parameter that is an integer variable is rounded to the nearest integer. The point is `[x, y]`.
"""
function solve!(value::Function, subproblem::Subproblem; cutoff::Union{Real,Nothing} = nothing)::ModelResult
    (; model, free_count, parameters, integer) = subproblem
    fixed = Real[whole ? round(value(p)) : value(p) for (p, whole) in zip(parameters, integer)]
    lower, upper = Real[fill(-Inf, free_count); fixed], Real[fill(Inf, free_count); fixed]
    return with_node(model, lower, upper; cutoff, min_block_points = 1) do node
        fetch_model_result(raw -> ModelResult(raw, 1:free_count), Raw.intplane_model_close, model, node)
    end
end
