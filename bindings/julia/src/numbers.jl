# Numbers on their way to and from the library.

"A number in a result: a `BigInt` if it is an integer."
const Exact = Union{BigInt,Rational{BigInt}}

"The numbers that have one exact meaning."
const Scalar = Union{Integer,Rational,Base.IEEEFloat}

scalar(x::Scalar) = x
scalar(x::Any) = throw(
    ArgumentError("a $(typeof(x)) has no exact meaning: use an Integer, a Rational or a Float64"),
)

"Writes a number as the library reads it. A float is an integer, or else its shortest decimal."
spell(x::Integer)::String = string(big(x))
spell(x::Rational)::String =
    isinteger(x) ? spell(numerator(x)) :
    isinf(x) ? spell(Float64(x)) : "$(spell(numerator(x)))/$(spell(denominator(x)))"
spell(x::Base.IEEEFloat)::String =
    isnan(x) ? throw(IntPlaneError(:invalid, "invalid input: NaN is not a number")) :
    isinteger(x) ? string(BigInt(x)) : string(x)
spell(x::AbstractString)::String = replace(x, "//" => "/")
spell(x::Any)::String = spell(scalar(x))

"Reads a number of a result, such as \"-59/42\". A null pointer is `nothing`."
function read_number(text::Cstring)::Union{Exact,Nothing}
    text == C_NULL && return nothing
    parts = parse.(BigInt, split(unsafe_string(text), '/'))
    return length(parts) == 1 ? parts[1] : parts[1] // parts[2]
end

"Returns the number that `x` stands for, so `0.1` gives `1//10`."
exact(x::Union{Integer,Rational})::Rational{BigInt} = x
function exact(x::Base.IEEEFloat)::Rational{BigInt}
    (isinteger(x) || !isfinite(x)) && return x
    whole, fraction, exponent = match(r"^(-?\d+)\.(\d+)(?:e(-?\d+))?$", string(x))
    power = parse(Int, something(exponent, "0")) - length(fraction)
    return parse(BigInt, whole * fraction) * (big(10) // 1)^power
end

"Returns the `Float64` that stands for the same number as `x`, or `nothing`."
as_double(x::Float64)::Float64 = x
as_double(x::Base.IEEEFloat)::Float64 = isinteger(x) ? Float64(x) : parse(Float64, string(x))
function as_double(x::Union{Integer,Rational})::Union{Float64,Nothing}
    double = Float64(x)
    # A fraction as a double would be taken for rounding noise, and 1e20 for infinity.
    same = isinf(x) || isinteger(x) && double == x && abs(double) < Raw.INTPLANE_INFINITY
    return same ? double : nothing
end
as_double(x::Any) = scalar(x)

"Converts to a machine number, and refuses to change the value."
machine(::Type{Int64}, x::Integer)::Int64 =
    typemin(Int64) <= x <= typemax(Int64) ? x : throw(misfit(Int64, x))
@inline function machine(::Type{Float64}, x::Any)::Float64
    double = as_double(x)
    return double === nothing ? throw(misfit(Float64, x)) : double
end

machine_vector(::Type{T}, xs::Vector{T}) where {T} = xs
machine_vector(::Type{T}, xs::Any) where {T} = vec(T[machine(T, x) for x in xs])

"Returns `Int64` if all the numbers are integers, and else `Float64`."
machine_type(::AbstractArray{<:Integer}) = Int64
machine_type(::AbstractArray{<:AbstractFloat}) = Float64
machine_type(xs::Any) = all(x -> x isa Integer, xs) ? Int64 : Float64

@noinline misfit(T::Type, x::Real)::ArgumentError = ArgumentError(
    "$x does not fit this call's $T. For exact numbers of any size, state it in a constraint or an objective",
)
