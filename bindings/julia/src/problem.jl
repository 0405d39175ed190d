"""
    Problem(objective, constraints = (); sense = :min, keywords...)

A problem as a value, for [`solve`](@ref), [`solve_many`](@ref), [`load!`](@ref), [`encode`](@ref)
and [`plot`](@ref). `sense` is `:min` or `:max`; the rest is as in [`minimize`](@ref).
"""
struct Problem
    sense::Symbol
    objective::Union{String,Nothing}
    constraints::Vector{String}
    variables::Vector{String} # empty if the library is to find them
    cutoff::Union{String,Nothing}
    start::Vector{String}
    list::Cint
    list_cap::Int32
end

const DEFAULT_OPTIMA_CAP = 1000

function Problem(
    objective::Any,
    constraints::Any = ();
    sense::Symbol = :min,
    variables::Any = nothing,
    cutoff::Any = nothing,
    start::Any = nothing,
    best::Union{Integer,Nothing} = nothing,
    all_optima::Integer = false,
)
    sense_code(sense)
    constraints isa Function || (constraints = flatten(constraints))
    variables isa Union{Symbol,AbstractString} && (variables = (variables,))
    names = variables === nothing ? names_in(objective, constraints, start) : Symbol[Symbol.(variables)...]
    length(names) <= 2 || throw(ArgumentError("a problem has two variables, not $(length(names))"))
    constraints isa Function && (constraints = flatten(constraints(IntPlane.variables(names...)...)))
    return Problem(
        sense,
        objective_text(objective, names),
        String[line for c in constraints for line in (c isa Constraint ? lines(c) : (with_fractions(c),))],
        String.(names),
        cutoff === nothing ? nothing : spell(cutoff),
        start_text(start, names),
        listing(best, all_optima)...,
    )
end

"""
Rewrites the `1//3` of an interpolated `Rational` for the library. Next to a power or a name,
parentheses would change its meaning, so it is left for the library to refuse.
"""
function with_fractions(text::AbstractString)::String
    exponent = raw"(?:\^|\*\*|[\d.][eE])[\s+-]*[\d.]+(*SKIP)(*FAIL)"
    fraction = raw"(?<![\w.])(\d++)//(\d++)(?![\w.(]|\s*(?:\^|\*\*))"
    return contains(text, "//") ? replace(text, Regex("$exponent|$fraction") => s"(\1/\2)") : text
end

flatten(c::Union{AbstractString,Constraint})::Vector{Any} = Any[c]
flatten(::Nothing)::Vector{Any} = []
flatten(cs::Union{AbstractArray,AbstractSet,Tuple,Base.Generator})::Vector{Any} =
    Any[c for part in cs for c in flatten(part)]
flatten(c::Any) = throw(ArgumentError("a constraint is text or a comparison of expressions, not $(repr(c))"))

"Returns the variables' names in the order of a point, or none if only text can tell them."
function names_in(objective::Any, constraints::Any, start::Any)::Vector{Symbol}
    pairs = Set{NTuple{2,Symbol}}()
    note(v::Variable) =
        v isa Axis ? push!(pairs, v.names) : throw(ArgumentError("$(name(v)) is a variable of a Model"))
    objective isa Expression && each_variable(note, objective)
    for c in (constraints isa Function ? () : constraints)
        c isa Constraint && each_variable(note, c.body)
    end
    length(pairs) > 1 && throw(ArgumentError("a problem has one pair of variables, not $(join(pairs, " and "))"))
    isempty(pairs) || return collect(only(pairs))
    nameless = objective isa Union{Function,AbstractDict,AbstractVector} || constraints isa Function
    return nameless ? [:x, :y] : start isa NamedTuple ? sort!(collect(keys(start))) : Symbol[]
end

objective_text(::Nothing, ::Vector{Symbol}) = nothing
objective_text(text::AbstractString, ::Vector{Symbol})::String = with_fractions(text)
objective_text(e::Any, ::Vector{Symbol})::String = string(expression(e))
objective_text(f::Function, names::Vector{Symbol})::String = string(expression(f(variables(names...)...)))

function objective_text(terms::AbstractDict, names::Vector{Symbol})::String
    x, y = variables(names...)
    return string(total(expression(c) * x^i * y^j for ((i, j), c) in terms))
end

function objective_text(coefficients::AbstractVector, names::Vector{Symbol})::String
    exponents = ((degree - j, j) for degree in Iterators.countfrom(0) for j in 0:degree)
    return objective_text(Dict(e => c for (c, e) in zip(coefficients, exponents) if !iszero(c)), names)
end

start_text(::Nothing, ::Vector{Symbol})::Vector{String} = []
start_text(point::NamedTuple, names::Vector{Symbol})::Vector{String} =
    issetequal(keys(point), names) ? [spell(point[name]) for name in names] :
    throw(ArgumentError("start names $(keys(point)), but the variables are $(Tuple(names))"))
start_text(point::Any, ::Vector{Symbol})::Vector{String} =
    length(point) <= 2 ? [spell(x) for x in point] :
    throw(ArgumentError("start has $(length(point)) coordinates, and a point has two"))

function listing(best::Union{Integer,Nothing}, all_optima::Integer)::Tuple{Cint,Int32}
    best === nothing && all_optima === false && return Raw.INTPLANE_LIST_NONE, 0
    best === nothing || all_optima === false || throw(ArgumentError("give best or all_optima, not both"))
    cap = something(best, all_optima === true ? DEFAULT_OPTIMA_CAP : all_optima)
    1 <= cap <= typemax(Int32) ||
        throw(ArgumentError("a list has from 1 to $(typemax(Int32)) points, not $cap"))
    return best === nothing ? Raw.INTPLANE_LIST_OPTIMA : Raw.INTPLANE_LIST_BEST, cap
end

function Base.show(io::IO, p::Problem)
    print(io, "IntPlane.Problem(", repr(p.objective), ", ", repr(p.constraints), "; sense = ", repr(p.sense))
    return print(io, p.cutoff === nothing && isempty(p.start) && p.list_cap == 0 ? ")" : ", …)")
end

"Calls `f` with the problem as an `intplane_instance`, which lasts until `f` returns."
function with_instance(f::Function, p::Problem)
    address(text::Union{String,Nothing}) = text === nothing ? NO_TEXT : Base.unsafe_convert(Cstring, text)
    both(texts::Vector{String}) = ntuple(i -> address(get(texts, i, nothing)), 2)
    constraints = Cstring[address(text) for text in p.constraints]
    return GC.@preserve p constraints f(Ref(Raw.intplane_instance(
        sizeof(Raw.intplane_instance),
        sense_code(p.sense),
        address(p.objective),
        pointer(constraints),
        length(constraints),
        both(p.variables),
        address(p.cutoff),
        both(p.start),
        p.list,
        p.list_cap,
    )))
end
