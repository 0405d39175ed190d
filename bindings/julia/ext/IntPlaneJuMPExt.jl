"IntPlane.Subproblem: turns JuMP's expressions into an `IntPlane.Model` whose parameters a callback fixes."
module IntPlaneJuMPExt

import IntPlane
import JuMP
import MathOptInterface as MOI
using IntPlane: Expression, Subproblem

function IntPlane.exact_result(model::JuMP.GenericModel)::IntPlane.ModelResult
    attribute = Base.get_extension(IntPlane, :IntPlaneMathOptInterfaceExt).ExactResult()
    return JuMP.get_attribute(model, attribute)
end

const Variable = JuMP.GenericVariableRef
const Declaration = Union{MOI.Integer,MOI.ZeroOne,MOI.LessThan,MOI.GreaterThan,MOI.EqualTo}

"Rewrites a JuMP expression, with `lookup` giving the expression for a variable."
translate(::Function, x::Real)::Real = x
translate(lookup::Function, x::Variable)::Expression = lookup(x)
translate(lookup::Function, f::JuMP.GenericAffExpr)::Expression =
    IntPlane.total(c * lookup(x) for (c, x) in JuMP.linear_terms(f)) + JuMP.constant(f)
translate(lookup::Function, f::JuMP.GenericQuadExpr)::Expression =
    IntPlane.total(c * lookup(x) * lookup(y) for (c, x, y) in JuMP.quad_terms(f)) + translate(lookup, f.aff)
translate(lookup::Function, f::JuMP.GenericNonlinearExpr)::Union{Expression,Real} =
    IntPlane.apply_operator(f.head, Any[translate(lookup, x) for x in f.args])

mentions(::Real, ::Vector)::Bool = false
mentions(x::Variable, free::Vector)::Bool = any(isequal(x), free)
mentions(f::JuMP.GenericAffExpr, free::Vector)::Bool = any(x -> haskey(f.terms, x), free)
mentions(f::JuMP.GenericQuadExpr, free::Vector)::Bool =
    mentions(f.aff, free) || any(p -> mentions(p.a, free) || mentions(p.b, free), keys(f.terms))
mentions(f::JuMP.GenericNonlinearExpr, free::Vector)::Bool = mentions(f.args, free)
mentions(fs::AbstractArray, free::Vector)::Bool = any(f -> mentions(f, free), fs)

"Returns the constraints that mention a free variable, other than its bounds and its integrality."
function constraints_on(free::Vector)::Vector{JuMP.AbstractConstraint}
    found = JuMP.AbstractConstraint[]
    for host in unique(JuMP.owner_model.(free))
        JuMP.num_nonlinear_constraints(host) == 0 ||
            throw(ArgumentError("a Subproblem cannot read @NLconstraint: use @constraint"))
        for reference in JuMP.all_constraints(host; include_variable_in_set_constraints = true)
            c = JuMP.constraint_object(reference)
            declared = c.func isa Variable && c.set isa Declaration
            !declared && mentions(c.func, free) && push!(found, c)
        end
    end
    return found
end

is_whole(x::Variable)::Bool = JuMP.is_integer(x) || JuMP.is_binary(x)

function add_free!(model::IntPlane.Model, x::Variable)::Expression
    is_whole(x) || throw(ArgumentError("$x is continuous, and a Subproblem's own variables must be integers"))
    fixed = JuMP.is_fixed(x)
    lower = fixed ? JuMP.fix_value(x) : JuMP.has_lower_bound(x) ? JuMP.lower_bound(x) : -Inf
    upper = fixed ? JuMP.fix_value(x) : JuMP.has_upper_bound(x) ? JuMP.upper_bound(x) : Inf
    JuMP.is_binary(x) && ((lower, upper) = (max(lower, 0), min(upper, 1)))
    return IntPlane.add_variable!(model, JuMP.name(x); lower, upper)
end

function add_constraint!(lookup::Function, model::IntPlane.Model, c::JuMP.AbstractConstraint)::Nothing
    c isa JuMP.ScalarConstraint && applicable(IntPlane.in_set, zero(Expression), c.set) ||
        throw(ArgumentError("a Subproblem takes <=, >=, == and ranges, not $(JuMP.moi_set(c))"))
    return IntPlane.add_constraint!(model, IntPlane.in_set(IntPlane.expression(translate(lookup, c.func)), c.set))
end

function IntPlane.Subproblem(
    sense::Symbol,
    objective::Union{JuMP.AbstractJuMPScalar,Real},
    variables::Union{Tuple{Vararg{Variable}},AbstractVector{<:Variable}},
    constraints::Any = ();
    options...,
)
    free, parameters = collect(variables), Variable[]
    allunique(free) || throw(ArgumentError("a Subproblem's variables must differ"))
    model = IntPlane.Model(; options...)
    known = Dict{Variable,Expression}(x => add_free!(model, x) for x in free)
    lookup(x::Variable) = get!(known, x) do
        push!(parameters, x)
        IntPlane.add_variable!(model, JuMP.name(x); integer = is_whole(x))
    end
    IntPlane.set_objective!(model, sense, translate(lookup, objective))
    extra = constraints isa JuMP.AbstractConstraint ? (constraints,) : constraints
    for c in Iterators.flatten((constraints_on(free), extra))
        add_constraint!(lookup, model, c isa JuMP.ConstraintRef ? JuMP.constraint_object(c) : c)
    end
    return Subproblem(model, length(free), parameters, Bool[is_whole(x) for x in parameters])
end

IntPlane.solve!(subproblem::Subproblem, callback_data::Any; cutoff::Union{Real,Nothing} = nothing) =
    IntPlane.solve!(x -> JuMP.callback_value(callback_data, x), subproblem; cutoff)

end
