# The node path: set a problem once, then solve it under new bounds without allocating.

"""
    load!(solver, problem::Problem)
    load!(solver, instance::AbstractVector{UInt8})

Gives the solver the sense, objective and constraints of a problem, at any magnitude, for
[`solve!`](@ref).
"""
load!(solver::Solver, instance::Bytes)::Nothing =
    call(Raw.intplane_load, solver, dense(instance), length(instance))
load!(solver::Solver, problem::Problem)::Nothing = load!(solver, encode(problem; solver))

"Returns the numbers as a `Vector{Int64}` or a `Vector{Float64}`, and the function that takes it."
function for_machine(numbers::Any, for_int64::F, for_double::G) where {F,G}
    machine_type(numbers) === Int64 && return machine_vector(Int64, numbers), for_int64
    return machine_vector(Float64, numbers), for_double
end

"""
    set_objective!(solver, sense, coefficients)

Sets the objective from its coefficients of `1, x, y, x^2, x*y, y^2, x^3, ...`, which are `Int64`
or `Float64`. `sense` is `:min` or `:max`. For other numbers use [`load!`](@ref).
"""
function set_objective!(solver::Solver, sense::Symbol, coefficients::Union{AbstractVector,Tuple})::Nothing
    data, f = for_machine(coefficients, Raw.intplane_set_objective_int64, Raw.intplane_set_objective_double)
    return call(f, solver, sense_code(sense), data, length(data))
end

"""
    set_rows!(solver, rows)

Replaces all constraints by rows `a*x + b*y <= c`: a collection of triples `(a, b, c)`, or a matrix
with these three columns. Floats carry rounding noise, so a row that is not all integers is
widened by the option `row_tolerance` times `max(1, abs(c))`.
"""
function set_rows!(solver::Solver, rows::Any)::Nothing
    all(row -> length(row) == 3, rows) || throw(ArgumentError("a row is three numbers: a, b and c"))
    numbers = Real[x for row in rows for x in row]
    data, f = for_machine(numbers, Raw.intplane_set_rows_int64, Raw.intplane_set_rows_double)
    return call(f, solver, data, length(data) ÷ 3)
end

set_rows!(solver::Solver, rows::AbstractMatrix{<:Real})::Nothing = set_rows!(solver, eachrow(rows))

# A vector of triples has the layout that the library reads.
set_rows!(solver::Solver, rows::Vector{NTuple{3,Int64}})::Nothing =
    GC.@preserve rows call(Raw.intplane_set_rows_int64, solver, Ptr{Int64}(pointer(rows)), length(rows))
set_rows!(solver::Solver, rows::Vector{NTuple{3,Float64}})::Nothing =
    GC.@preserve rows call(Raw.intplane_set_rows_double, solver, Ptr{Float64}(pointer(rows)), length(rows))

const RELATIONS = (<=, >=, ==, <, >, !=) # in the order of enum intplane_relation

"""
    add_constraint!(solver, coefficients, relation)

Adds `relation(polynomial, 0)`, with coefficients as in [`set_objective!`](@ref). The relation is
one of `<=`, `>=`, `==`, `<`, `>` and `!=`. Nothing is widened.
"""
function add_constraint!(solver::Solver, coefficients::Union{AbstractVector,Tuple}, relation::Function)::Nothing
    position = findfirst(r -> r === relation, RELATIONS)
    position === nothing && throw(ArgumentError("unknown relation $relation: use one of $RELATIONS"))
    data, f = for_machine(coefficients, Raw.intplane_add_constraint_int64, Raw.intplane_add_constraint_double)
    return call(f, solver, data, length(data), position - 1)
end

"""
    Outcome{T}

A [`Result`](@ref) in `Int64` or `Float64`. It has the properties `status`, `point`, `value`, `ray`,
`bound`, `guaranteed`, `cached`, `engine` and `work`; a point is a tuple. `widened` says that the
point needed the row tolerance, and `exact` that point and value are as they are in the `Result`.

A `Float64` value is the nearest, and a bound is rounded so that it stays one. Reading a point that
does not fit `T`, or a value that is no `Int64`, throws: [`last_result`](@ref) has them.
"""
struct Outcome{T,R}
    raw::R
end

Base.propertynames(::Outcome) =
    (:status, :point, :value, :ray, :bound, :guaranteed, :cached, :widened, :exact, :engine, :work)

@inline function Base.getproperty(outcome::Outcome{T}, name::Symbol) where {T}
    raw = getfield(outcome, :raw)
    has(flag::Cint) = has_flag(raw.flags, flag)
    fitted(x, inexact::Cint) = has(inexact) ? throw_misfit(name, T) : x
    unbounded = raw.status == Raw.INTPLANE_UNBOUNDED
    name === :status && return STATUSES[raw.status+1]
    name === :point && return has(Raw.INTPLANE_HAS_POINT) ? fitted(raw.point, Raw.INTPLANE_POINT_INEXACT) : nothing
    name === :ray && return unbounded ? fitted(raw.ray, Raw.INTPLANE_POINT_INEXACT) : nothing
    if name === :value
        has(Raw.INTPLANE_HAS_POINT) && !unbounded || return nothing
        return T === Float64 ? raw.value : fitted(raw.value, Raw.INTPLANE_VALUE_INEXACT)
    end
    name === :bound && return has(Raw.INTPLANE_HAS_BOUND) ? raw.bound : nothing
    name === :guaranteed && return has(Raw.INTPLANE_GUARANTEED)
    name === :cached && return has(Raw.INTPLANE_CACHED)
    name === :widened && return has(Raw.INTPLANE_WIDENED)
    name === :exact && return !has(Raw.INTPLANE_POINT_INEXACT | Raw.INTPLANE_VALUE_INEXACT)
    name === :engine && return ENGINES[raw.engine+1]
    name === :work && return raw.work
    throw(FieldError(typeof(outcome), name))
end

@noinline throw_misfit(name::Symbol, T::Type) =
    throw(OverflowError("the $name does not fit $T: IntPlane.last_result(solver) has it exactly"))

function Base.show(io::IO, outcome::Outcome{T}) where {T}
    print(io, "Outcome{$T}(", repr(outcome.status))
    outcome.exact || return print(io, ", inexact)")
    for name in (:value, :point, :ray)
        x = getproperty(outcome, name)
        x === nothing || print(io, ", ", name, " = ", x)
    end
    return print(io, ')')
end

node_call(::Type{Int64}) =
    (Raw.intplane_solve_node_int64, Raw.intplane_node_int64, Raw.intplane_outcome_int64)
node_call(::Type{Float64}) =
    (Raw.intplane_solve_node_double, Raw.intplane_node_double, Raw.intplane_outcome_double)

"""
    solve!(solver, lower, upper; cutoff = nothing, start = nothing) -> Outcome

Solves the solver's problem where `lower[1] <= x <= upper[1]` and `lower[2] <= y <= upper[2]`,
without allocating. `cutoff` and `start` are as in [`minimize`](@ref).

If all the numbers are integers, the [`Outcome`](@ref) is in `Int64`, and the ends of that type are
infinite. Otherwise it is in `Float64`, and a magnitude of `1e20` or more is infinite.
"""
@inline function solve!(solver::Solver, lower::Any, upper::Any; cutoff::Any = nothing, start::Any = nothing)
    flags = (start === nothing ? 0 : Raw.INTPLANE_HAS_START) | (cutoff === nothing ? 0 : Raw.INTPLANE_HAS_CUTOFF)
    numbers = (pair(lower)..., pair(upper)..., pair(something(start, (0, 0)))..., something(cutoff, 0))
    numbers isa NTuple{7,Integer} && return solve_node(solver, flags, map(x -> machine(Int64, x), numbers))
    return solve_node(solver, flags, map(x -> machine(Float64, x), numbers))
end

@inline pair(xs::Any) =
    length(xs) == 2 ? (first(xs), last(xs)) : throw(ArgumentError("a node's bounds and start are two numbers each"))

function solve_node(solver::Solver, flags::Integer, v::NTuple{7,T}) where {T}
    f, Node, Out = node_call(T)
    node = Ref(Node(sizeof(Node), flags, (v[1], v[2]), (v[3], v[4]), (v[5], v[6]), v[7]))
    outcome = Ref(blank(Out))
    call(f, solver, node, outcome)
    return Outcome{T,Out}(outcome[])
end
