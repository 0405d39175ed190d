"IntPlane.Optimizer: copies a MathOptInterface model into an `IntPlane.Model`, and reads its answer."
module IntPlaneMathOptInterfaceExt

import IntPlane
import MathOptInterface as MOI
using IntPlane: Constraint, Expression, IntPlaneError, ModelResult, Raw

mutable struct Optimizer{T} <: MOI.AbstractOptimizer
    const model::IntPlane.Model
    const options::Dict{String,Any} # as the user set them
    silent::Bool
    sense::Union{MOI.OptimizationSense,Nothing} # nothing while the optimizer is empty
    result::Union{ModelResult,Nothing}
    seconds::Float64
end

IntPlane.Optimizer(::Type{T} = Float64) where {T<:IntPlane.Scalar} =
    Optimizer{T}(IntPlane.Model(), Dict{String,Any}(), false, nothing, nothing, NaN)

"The model is not one that intplane solves."
struct UnsupportedModel <: MOI.UnsupportedError
    message::String
end

Base.showerror(io::IO, e::UnsupportedModel) = print(io, "IntPlane cannot solve this model: ", e.message)

MOI.is_empty(o::Optimizer)::Bool = o.sense === nothing

function MOI.empty!(o::Optimizer)::Nothing
    empty!(o.model)
    o.sense, o.result, o.seconds = nothing, nothing, NaN
    return
end

# Options

MOI.get(::Optimizer, ::MOI.SolverName)::String = "IntPlane"
MOI.get(::Optimizer, ::MOI.SolverVersion)::String = "v" * unsafe_string(Raw.intplane_version())

MOI.supports(::Optimizer, ::Union{MOI.Silent,MOI.TimeLimitSec})::Bool = true
MOI.get(o::Optimizer, ::MOI.Silent)::Bool = o.silent
MOI.set(o::Optimizer, ::MOI.Silent, silent::Bool)::Nothing = (o.silent = silent; nothing)

function MOI.get(o::Optimizer, ::MOI.TimeLimitSec)::Union{Float64,Nothing}
    seconds = parse(Float64, IntPlane.get_option(o.model, "time_limit"))
    return iszero(seconds) ? nothing : get(o.options, "time_limit", seconds) == 0 ? 0.0 : seconds
end

function MOI.set(o::Optimizer, ::MOI.TimeLimitSec, seconds::Union{Real,Nothing})::Nothing
    # To the library 0 means no limit, so the least that it counts, a nanosecond, stands in.
    IntPlane.set_option!(o.model, "time_limit", seconds == 0 ? 1e-9 : seconds)
    o.options["time_limit"] = seconds
    return
end

function MOI.supports(o::Optimizer, attribute::MOI.RawOptimizerAttribute)::Bool
    try
        IntPlane.get_option(o.model, attribute.name)
        return true
    catch e
        return e isa IntPlaneError && e.code == :invalid ? false : rethrow()
    end
end

function MOI.get(o::Optimizer, attribute::MOI.RawOptimizerAttribute)
    MOI.supports(o, attribute) || throw(MOI.UnsupportedAttribute(attribute))
    return get(() -> IntPlane.get_option(o.model, attribute.name), o.options, attribute.name)
end

function MOI.set(o::Optimizer, attribute::MOI.RawOptimizerAttribute, value::Any)::Nothing
    MOI.supports(o, attribute) || throw(MOI.UnsupportedAttribute(attribute))
    IntPlane.set_option!(o.model, attribute.name, value)
    o.options[attribute.name] = value
    return
end

# Functions and sets

const Polynomial{T} =
    Union{MOI.VariableIndex,MOI.ScalarAffineFunction{T},MOI.ScalarQuadraticFunction{T},MOI.ScalarNonlinearFunction}
const Range{T} = Union{MOI.LessThan{T},MOI.GreaterThan{T},MOI.EqualTo{T},MOI.Interval{T}}
const Integrality = Union{MOI.Integer,MOI.ZeroOne}
const Variables = Dict{MOI.VariableIndex,Expression}

MOI.supports_constraint(::Optimizer{T}, ::Type{<:Polynomial{T}}, ::Type{<:Range{T}}) where {T} = true
MOI.supports_constraint(::Optimizer, ::Type{MOI.VariableIndex}, ::Type{<:Integrality}) = true
MOI.supports(::Optimizer{T}, ::MOI.ObjectiveFunction{<:Polynomial{T}}) where {T} = true
MOI.supports(::Optimizer, ::MOI.ObjectiveSense) = true
MOI.supports(::Optimizer, ::MOI.VariableName, ::Type{MOI.VariableIndex}) = true

translate(x::Real, ::Variables)::Real = x
translate(x::MOI.VariableIndex, variables::Variables)::Expression = variables[x]
translate(t::MOI.ScalarAffineTerm, variables::Variables)::Expression = t.coefficient * variables[t.variable]

"A term on the diagonal stands for half of its coefficient. Halving a float is exact."
function translate(t::MOI.ScalarQuadraticTerm, variables::Variables)::Expression
    c = t.coefficient
    t.variable_1 == t.variable_2 && (c = c isa AbstractFloat ? c / 2 : big(c) // 2)
    return c * variables[t.variable_1] * variables[t.variable_2]
end

translate_all(parts::Vector, variables::Variables)::Vector{Any} = Any[translate(x, variables) for x in parts]

translate(f::MOI.ScalarAffineFunction, variables::Variables)::Expression =
    IntPlane.total(translate_all([f.terms; f.constant], variables))
translate(f::MOI.ScalarQuadraticFunction, variables::Variables)::Expression =
    IntPlane.total(translate_all([f.quadratic_terms; f.affine_terms; f.constant], variables))
translate(f::MOI.ScalarNonlinearFunction, variables::Variables)::Union{Expression,Real} =
    IntPlane.apply_operator(f.head, translate_all(f.args, variables))

ends(set::MOI.LessThan) = (-Inf, set.upper)
ends(set::MOI.GreaterThan) = (set.lower, Inf)
ends(set::MOI.EqualTo) = (set.value, set.value)
ends(set::MOI.Interval) = (set.lower, set.upper)
ends(::MOI.ZeroOne) = (0, 1)
ends(::MOI.Integer) = (-Inf, Inf)

function IntPlane.in_set(body::Expression, set::Range)::Constraint
    lower, upper = ends(set)
    lower == upper && return body == lower
    return Constraint(body, [side for side in (:>= => lower, :<= => upper) if side ∉ (:>= => -Inf, :<= => Inf)])
end

# Copying a model

"Attributes that change no answer."
const Ignored = Union{MOI.Name,MOI.VariableName,MOI.ConstraintName,MOI.VariablePrimalStart}

function check_supported(o::Optimizer, source::MOI.ModelLike)::Nothing
    attributes = Any[
        MOI.get(source, MOI.ListOfModelAttributesSet())
        MOI.get(source, MOI.ListOfVariableAttributesSet())
    ]
    for (F, S) in MOI.get(source, MOI.ListOfConstraintTypesPresent())
        MOI.supports_constraint(o, F, S) || throw(MOI.UnsupportedConstraint{F,S}())
        append!(attributes, MOI.get(source, MOI.ListOfConstraintAttributesSet{F,S}()))
    end
    for attribute in attributes
        attribute isa Ignored || attribute isa MOI.AbstractModelAttribute && MOI.supports(o, attribute) ||
            throw(MOI.UnsupportedAttribute(attribute))
    end
end

function constraints(source::MOI.ModelLike)::Vector{MOI.ConstraintIndex}
    types = MOI.get(source, MOI.ListOfConstraintTypesPresent())
    return MOI.ConstraintIndex[c for (F, S) in types for c in MOI.get(source, MOI.ListOfConstraintIndices{F,S}())]
end

function copy_variables!(o::Optimizer, source::MOI.ModelLike, indices::MOI.IndexMap)::Variables
    sets = Dict{MOI.VariableIndex,Vector{MOI.AbstractSet}}()
    for c in constraints(source)
        c isa MOI.ConstraintIndex{MOI.VariableIndex} || continue
        x = MOI.get(source, MOI.ConstraintFunction(), c)
        push!(get!(sets, x, []), MOI.get(source, MOI.ConstraintSet(), c))
    end
    named = MOI.VariableName() in MOI.get(source, MOI.ListOfVariableAttributesSet())
    variables = Variables()
    for (i, x) in enumerate(MOI.get(source, MOI.ListOfVariableIndices()))
        own = get(sets, x, [])
        indices[x] = MOI.VariableIndex(i)
        variables[x] = IntPlane.add_variable!(
            o.model,
            named ? MOI.get(source, MOI.VariableName(), x) : "";
            lower = tightest(>, Real[first(ends(set)) for set in own], -Inf),
            upper = tightest(<, Real[last(ends(set)) for set in own], Inf),
            integer = any(set -> set isa Integrality, own),
        )
    end
    return variables
end

"As `maximum` or `minimum`, which would round an exact bound by promoting it to a float."
tightest(tighter::Function, bounds::Vector{Real}, init::Float64)::Real =
    foldl((a, b) -> tighter(b, a) || isnan(b) ? b : a, bounds; init)

function copy_constraints!(o::Optimizer, source::MOI.ModelLike, indices::MOI.IndexMap, variables::Variables)::Nothing
    for (i, c) in enumerate(constraints(source))
        f = MOI.get(source, MOI.ConstraintFunction(), c)
        indices[c] = typeof(c)(f isa MOI.VariableIndex ? indices[f].value : i)
        f isa MOI.VariableIndex && continue
        body = IntPlane.expression(translate(f, variables))
        IntPlane.add_constraint!(o.model, IntPlane.in_set(body, MOI.get(source, MOI.ConstraintSet(), c)))
    end
end

function copy_objective!(o::Optimizer, source::MOI.ModelLike, variables::Variables)::Nothing
    o.sense == MOI.FEASIBILITY_SENSE && return
    f = MOI.get(source, MOI.ObjectiveFunction{MOI.get(source, MOI.ObjectiveFunctionType())}())
    return IntPlane.set_objective!(o.model, o.sense == MOI.MAX_SENSE ? :max : :min, translate(f, variables))
end

function MOI.copy_to(o::Optimizer, source::MOI.ModelLike)::MOI.IndexMap
    MOI.empty!(o)
    check_supported(o, source)
    indices = MOI.IndexMap()
    try
        o.sense = MOI.get(source, MOI.ObjectiveSense())
        variables = copy_variables!(o, source, indices)
        copy_constraints!(o, source, indices, variables)
        copy_objective!(o, source, variables)
    catch e
        MOI.empty!(o)
        e isa IntPlaneError && e.code in (:invalid, :limit) ? throw(UnsupportedModel(e.message)) : rethrow()
    end
    return indices
end

# Solving, and the answer

function MOI.optimize!(o::Optimizer)::Nothing
    o.result = nothing
    o.seconds = @elapsed result = IntPlane.solve!(o.model)
    result.status in (:declined, :bounded) && throw(UnsupportedModel(result.message))
    o.result = result
    return
end

IntPlane.exact_result(o::Optimizer)::ModelResult =
    o.result === nothing ? error("there is no result: call optimize! first") : o.result

"The exact result, as an attribute so that it passes through the layers around the optimizer."
struct ExactResult <: MOI.AbstractModelAttribute end

MOI.is_set_by_optimize(::ExactResult)::Bool = true
MOI.Utilities.map_indices(::Function, result::ModelResult)::ModelResult = result
MOI.get(o::Optimizer, ::ExactResult)::ModelResult = IntPlane.exact_result(o)

function MOI.get(o::Optimizer, ::MOI.TerminationStatus)::MOI.TerminationStatusCode
    o.result === nothing && return MOI.OPTIMIZE_NOT_CALLED
    o.result.status == :optimal && return MOI.OPTIMAL
    o.result.status == :infeasible && return MOI.INFEASIBLE
    o.result.status == :unbounded && return MOI.DUAL_INFEASIBLE
    return o.seconds >= something(MOI.get(o, MOI.TimeLimitSec()), Inf) ? MOI.TIME_LIMIT : MOI.OTHER_LIMIT
end

function MOI.get(o::Optimizer, ::MOI.RawStatusString)::String
    o.result === nothing && return "optimize! was not called"
    return isempty(o.result.message) ? String(o.result.status) : "$(o.result.status): $(o.result.message)"
end

MOI.get(o::Optimizer, ::MOI.SolveTimeSec)::Float64 = o.seconds
MOI.get(o::Optimizer, ::MOI.ResultCount)::Int = o.result !== nothing && o.result.value !== nothing
MOI.get(::Optimizer, ::MOI.DualStatus)::MOI.ResultStatusCode = MOI.NO_SOLUTION

"A point with an integer that `T` cannot hold is not the feasible point that was found."
function MOI.get(o::Optimizer{T}, attribute::MOI.PrimalStatus)::MOI.ResultStatusCode where {T}
    1 <= attribute.result_index <= MOI.get(o, MOI.ResultCount()) || return MOI.NO_SOLUTION
    kept = all(zip(o.model.columns, o.result.point)) do (column, x)
        !column.integer || !(T <: AbstractFloat) || T(x) == x
    end
    return kept ? MOI.FEASIBLE_POINT : MOI.NEARLY_FEASIBLE_POINT
end

function MOI.get(o::Optimizer{T}, attribute::MOI.VariablePrimal, x::MOI.VariableIndex)::T where {T}
    MOI.check_result_index_bounds(o, attribute)
    return o.result.point[x.value]
end

function MOI.get(o::Optimizer{T}, attribute::MOI.ObjectiveValue)::T where {T}
    MOI.check_result_index_bounds(o, attribute)
    return o.result.value
end

function MOI.get(o::Optimizer{T}, attribute::MOI.ObjectiveBound)::T where {T}
    (; status, bound, value) = IntPlane.exact_result(o)
    status == :optimal && return value
    maximizing = o.sense == MOI.MAX_SENSE
    if bound === nothing
        T <: Integer && throw(MOI.GetAttributeNotAllowed(attribute, "no finite bound is known"))
        return maximizing == (status == :infeasible) ? -1 // 0 : 1 // 0
    end
    outward = maximizing ? RoundUp : RoundDown
    return T <: AbstractFloat ? T(BigFloat(bound, outward), outward) : T <: Integer ? round(bound, outward) : bound
end

function MOI.get(o::Optimizer, ::MOI.RelativeGap)::Float64
    (; status, bound, value) = IntPlane.exact_result(o)
    status == :optimal && return 0.0
    (bound === nothing || value === nothing) && return Inf
    return bound == value ? 0.0 : abs((bound - value) // value)
end

end
