# The model path: a polynomial model in any number of variables, and the services of a tree search.

"A variable of a model. It is mutable only so that it has an identity."
mutable struct Column <: Variable
    const index::Int32 # from 0
    const name::String
    const integer::Bool
end

name(v::Column)::String = v.name

"""
    Model(; options...)

A polynomial model in any number of variables. Build it with [`add_variable!`](@ref),
[`set_objective!`](@ref) and [`add_constraint!`](@ref); then, at each node of a tree search, call
[`solve!`](@ref), [`steer`](@ref) or [`improve`](@ref). The options, `close` and sharing among tasks
are as for a [`Solver`](@ref).
"""
struct Model
    solver::Solver
    columns::Vector{Column}
    Model(; options...) = new(Solver(; options...), [])
end

Base.close(model::Model)::Nothing = close(model.solver)
Base.show(io::IO, model::Model) = print(io, "IntPlane.Model with ", length(model.columns), " variables")

"Calls `f`, which changes both the library's variables and our list of them. Nothing comes between."
edit_columns(f::Function, model::Model) = @lock model.solver.lock disable_sigint(f)

function Base.empty!(model::Model)::Model
    edit_columns(model) do
        call(Raw.intplane_model_clear, model.solver)
        empty!(model.columns)
    end
    return model
end

for f in (:set_option!, :get_option, :interrupt!, :cache_statistics)
    @eval $f(model::Model, arguments...) = $f(model.solver, arguments...)
end

"""
    add_variable!(model, name = ""; lower = -Inf, upper = Inf, integer = true) -> Expression

Adds a variable. A point lists the variables in the order added. A float bound of magnitude `1e20`
or more is infinite.
"""
function add_variable!(
    model::Model,
    name::Union{Symbol,AbstractString} = "";
    lower::Real = -Inf,
    upper::Real = Inf,
    integer::Bool = true,
)::Expression
    type = integer ? Raw.INTPLANE_INTEGER : Raw.INTPLANE_CONTINUOUS
    low, high = as_double(lower), as_double(upper)
    return edit_columns(model) do
        index = length(model.columns)
        label = isempty(String(name)) ? "x$(index + 1)" : String(name)
        call(Raw.intplane_model_add_variable, model.solver, label, type, something(low, -Inf), something(high, Inf))
        variable = factor(last(push!(model.columns, Column(index, label, integer))))
        low === nothing && add_constraint!(model, variable >= lower)
        high === nothing && add_constraint!(model, variable <= upper)
        variable
    end
end

"Calls `f` with `e` as an `intplane_polynomial`, after defining what is nested in it."
function with_polynomial(f::Function, model::Model, e::Expression, defined::IdDict{Any,Int32} = IdDict{Any,Int32}())
    coefficients, counts, factors = Float64[], Int32[], Int32[]
    for term in e.terms
        # A term has room for one double. A second is a factor, since their product would be rounded.
        lead = findfirst(x -> x isa Real && as_double(x) !== nothing, term.factors)
        coefficient = lead === nothing ? 1.0 : as_double(term.factors[lead])
        rest = Int32[identifier(model, x, defined) for (i, x) in enumerate(term.factors) if i != lead]
        push!(coefficients, term.negative ? -coefficient : coefficient)
        push!(counts, length(rest))
        append!(factors, rest)
    end
    return GC.@preserve coefficients counts factors f(
        Ref(Raw.intplane_polynomial(length(counts), pointer(coefficients), pointer(counts), pointer(factors))),
    )
end

function identifier(model::Model, v::Variable, ::IdDict{Any,Int32})::Int32
    v isa Column && get(model.columns, v.index + 1, nothing) === v && return v.index
    throw(ArgumentError("$(name(v)) is not a variable of this model"))
end

function identifier(model::Model, x::Union{Expression,Real}, defined::IdDict{Any,Int32})::Int32
    define(f, argument) = fetch_output(identity, f, model.solver, argument; output = Int32(0))
    return get!(defined, x) do
        x isa Union{Integer,Rational} && return define(Raw.intplane_model_define_number, spell(x))
        with_polynomial(p -> define(Raw.intplane_model_define, p), model, expression(x), defined)
    end
end

"""
    set_objective!(model, sense, objective)

Sets the model's objective, an [`Expression`](@ref) or a number. `sense` is `:min` or `:max`.
"""
function set_objective!(model::Model, sense::Symbol, objective::Union{Expression,Real})::Nothing
    return with_polynomial(model, expression(objective)) do polynomial
        call(Raw.intplane_model_set_objective, model.solver, sense_code(sense), polynomial)
    end
end

"""
    add_constraint!(model, constraint)

Adds a [`Constraint`](@ref) with `<=`, `>=`, `==` or `in`. If it has a float with more than four
decimal places, that may be rounding noise, and it is widened by the option `row_tolerance`.
"""
function add_constraint!(model::Model, constraint::Constraint)::Nothing
    for (relation, side) in constraint.sides
        relation in (:<=, :>=, :(==)) || throw(ArgumentError("a Model takes <=, >= and ==, not $relation"))
        double = as_double(side)
        body, right = double === nothing ? (constraint.body - side, 0.0) : (constraint.body, double)
        lower, upper = relation == :<= ? -Inf : right, relation == :>= ? Inf : right
        with_polynomial(model, body) do polynomial
            call(Raw.intplane_model_add_constraint, model.solver, C_NULL, polynomial, lower, upper)
        end
    end
end

"""
    ModelResult

The answer of a [`Model`](@ref). Its fields are as in a [`Result`](@ref), but `point` and `ray` are
vectors (a ray is `NaN` for a variable that follows from the others), and there are three more
statuses: `:bounded` (only `bound` is proved), `:declined` (nothing is known; `message` says why)
and `:improved`. `solves` and `reuses` count two-variable blocks solved and remembered, and
`widened` says that the point needed the row tolerance.
"""
struct ModelResult
    status::Symbol
    point::Union{Vector{Exact},Nothing}
    value::Union{Exact,Nothing}
    ray::Union{Vector{Float64},Nothing}
    bound::Union{Exact,Nothing}
    message::String
    guaranteed::Bool
    cached::Bool
    widened::Bool
    solves::Int64
    reuses::Int64
    work::Int64
end

"Copies a result, keeping the given entries of its point and ray."
function ModelResult(raw::Raw.intplane_model_result, kept::AbstractVector{<:Integer} = 1:raw.variable_count)
    has_point = has_flag(raw.flags, Raw.INTPLANE_HAS_POINT)
    return ModelResult(
        STATUSES[raw.status+1],
        has_point ? Exact[read_number(unsafe_load(raw.exact_point, i)) for i in kept] : nothing,
        read_number(raw.exact_value),
        raw.ray == C_NULL ? nothing : Float64[unsafe_load(raw.ray, i) for i in kept],
        read_number(raw.exact_bound),
        unsafe_string(raw.message),
        has_flag(raw.flags, Raw.INTPLANE_GUARANTEED),
        has_flag(raw.flags, Raw.INTPLANE_CACHED),
        has_flag(raw.flags, Raw.INTPLANE_WIDENED),
        raw.solves,
        raw.reuses,
        raw.work,
    )
end

function Base.show(io::IO, result::ModelResult)
    show_answer(io, result)
    return print(io, ')')
end

"Returns one double for each variable. The library would read past the end of fewer."
function per_variable(model::Model, numbers::Any)::Vector{Float64}
    length(numbers) == length(model.columns) ||
        throw(DimensionMismatch("the model has $(length(model.columns)) variables, not $(length(numbers))"))
    return machine_vector(Float64, numbers)
end

"Calls `f` with an `intplane_model_node`, while no other task can change the model."
function with_node(
    f::Function,
    model::Model,
    lower::Any,
    upper::Any;
    cutoff::Union{Real,Nothing} = nothing,
    max_solves::Integer = 0,
    min_block_points::Integer = 0,
)
    return @lock model.solver.lock begin
        low, high = per_variable(model, lower), per_variable(model, upper)
        GC.@preserve low high f(Ref(Raw.intplane_model_node(
            sizeof(Raw.intplane_model_node),
            cutoff === nothing ? 0 : Raw.INTPLANE_HAS_CUTOFF,
            pointer(low),
            pointer(high),
            machine(Float64, something(cutoff, 0)),
            max_solves,
            min_block_points,
        )))
    end
end

fetch_model_result(copy_out::Any, f::Function, model::Model, arguments...)::ModelResult =
    fetch_output(copy_out, f, model.solver, arguments...; output = blank(Raw.intplane_model_result))

"""
    solve!(model) -> ModelResult
    solve!(model, lower, upper; cutoff, max_solves, min_block_points) -> ModelResult

Solves the model, or its node with the given bound for each variable. A node closes if, once a few
narrow variables are enumerated, it splits into blocks of at most two integer variables. Otherwise
it is bounded or declined: see [`ModelResult`](@ref).

A node is declined if it would take more than `max_solves` block solves (10,000), or more than 256
when no block has `min_block_points` points (1,024).
"""
solve!(model::Model)::ModelResult = fetch_model_result(ModelResult, Raw.intplane_model_close, model, C_NULL)

function solve!(model::Model, lower::Any, upper::Any; keywords...)::ModelResult
    return with_node(model, lower, upper; keywords...) do node
        fetch_model_result(ModelResult, Raw.intplane_model_close, model, node)
    end
end

"""
    steer(model, lower, upper; max_solves, min_block_points) -> Union{Int,Nothing}

The position of the variable to branch on that leads soonest to nodes that close, or `nothing` if
the host should choose.
"""
function steer(model::Model, lower::Any, upper::Any; keywords...)::Union{Int,Nothing}
    index = with_node(model, lower, upper; keywords...) do node
        fetch_output(identity, Raw.intplane_model_steer, model.solver, node; output = Int32(-1))
    end
    return index < 0 ? nothing : index + 1
end

"""
    improve(model, point; max_solves) -> ModelResult

Moves pairs of integer variables to their exact optimum while the others keep their values. The
status is `:improved`, `:declined` if no move helps, or `:limit`.
"""
function improve(model::Model, point::Any; max_solves::Integer = 0)::ModelResult
    return @lock model.solver.lock begin
        # As from a host, a continuous coordinate is taken to the nearest double.
        doubles = per_variable(model, [isinteger(x) ? x : Float64(x) for x in point])
        fetch_model_result(ModelResult, Raw.intplane_model_improve, model, doubles, max_solves)
    end
end
