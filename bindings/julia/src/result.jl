"A feasible point with its value."
struct Candidate
    point::NamedTuple
    value::Exact
end

Base.:(==)(a::Candidate, b::Candidate) = a.point == b.point && a.value == b.value
Base.hash(c::Candidate, h::UInt) = hash((c.point, c.value), h)
Base.show(io::IO, c::Candidate) = print(io, "Candidate(point = ", c.point, ", value = ", c.value, ')')

"""
    Result

The answer to a problem. A field that does not apply is `nothing`. A number is a `BigInt`, or a
`Rational{BigInt}` if it is no integer.

| Field | Meaning |
|:--|:--|
| `status` | `:optimal`, `:infeasible`, `:unbounded`, `:cutoff` or `:limit`; from [`solve_many`](@ref), also `:error` |
| `point` | a feasible point, such as `(x = 3, y = 4)` |
| `value` | the objective at `point` |
| `ray` | the objective improves without end along `point + t * ray` |
| `bound` | no feasible point is better |
| `list` | with `best` or `all_optima`: each with its `point` and `value`, from best to worst and then by point |
| `more` | whether the cap left a point out of `list` |
| `message` | why the status is `:limit` or `:error` |
| `guaranteed` | whether the problem is in a class that is solved in polynomial time |
| `cached`, `engine`, `work` | whether the cache answered, the engine that finished, the arithmetic done |
"""
struct Result
    status::Symbol
    point::Union{NamedTuple,Nothing}
    value::Union{Exact,Nothing}
    ray::Union{NamedTuple,Nothing}
    bound::Union{Exact,Nothing}
    list::Vector{Candidate}
    more::Bool
    message::String
    guaranteed::Bool
    cached::Bool
    engine::Symbol
    work::Int64
end

function Result(raw::Raw.intplane_result)
    names = Symbol.(unsafe_string.(raw.variables))
    candidates = (unsafe_load(raw.list, i) for i in 1:raw.list_count)
    return Result(
        STATUSES[raw.status+1],
        read_point(names, raw.point),
        read_number(raw.value),
        read_point(names, raw.ray),
        read_number(raw.bound),
        Candidate[Candidate(read_point(names, c.point), read_number(c.value)) for c in candidates],
        has_flag(raw.flags, Raw.INTPLANE_MORE),
        unsafe_string(raw.message),
        has_flag(raw.flags, Raw.INTPLANE_GUARANTEED),
        has_flag(raw.flags, Raw.INTPLANE_CACHED),
        ENGINES[raw.engine+1],
        raw.work,
    )
end

"Reads a point. A variable with no name does not occur in the problem, and is left out."
function read_point(names::NTuple{2,Symbol}, texts::NTuple{2,Cstring})::Union{NamedTuple,Nothing}
    texts[1] == C_NULL && return nothing
    return (; (name => read_number(text) for (name, text) in zip(names, texts) if name != Symbol())...)
end

function Base.show(io::IO, result::Result)
    show_answer(io, result)
    isempty(result.list) || print(io, ", list = ", length(result.list), result.more ? " points and more" : " points")
    return print(io, ')')
end

"Shows the fields of a result that apply, and leaves its parenthesis open."
function show_answer(io::IO, result::Any)::Nothing
    print(io, nameof(typeof(result)), '(', repr(result.status))
    for field in (:value, :point, :ray, :bound, :message)
        x = getfield(result, field)
        implied = x === nothing || x == "" || field == :bound && result.status == :optimal
        implied || print(io, ", ", field, " = ", x isa Vector ? "[$(join(x, ", "))]" : repr(x))
    end
end
