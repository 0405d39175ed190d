# Polynomials as users write them. They are kept unexpanded: the library expands them, exactly.

abstract type Variable end

"One of the two variables of a problem in the plane."
struct Axis <: Variable
    names::NTuple{2,Symbol}
    index::Int
end

name(v::Axis)::String = String(v.names[v.index])

"A signed product of numbers, variables and expressions. A power repeats its factor."
struct Term
    negative::Bool
    factors::Vector{Any}
end

"""
    Expression

A polynomial, made from [`variables`](@ref) and numbers with `+`, `-`, `*`, `^` and division by a
number. A float that is an integer is that integer, and any other is its shortest decimal.
"""
struct Expression
    terms::Vector{Term}
end

const MAX_DEGREE = 64

factor(x::Any)::Expression = Expression([Term(false, Any[x])])

expression(e::Expression)::Expression = e
expression(x::Any)::Expression =
    isfinite(scalar(x)) ? factor(x) :
    throw(IntPlaneError(:invalid, "invalid input: $x cannot stand in a polynomial"))

"""
    variables(first = :x, second = :y) -> (Expression, Expression)

The two integer variables of a problem.

```julia
x, y = IntPlane.variables()
minimize(x^3 - 30x * y + 2y^2, [x in 0:1000, y in -200:200, 2x + 3y <= 700])
```
"""
function variables(first::Union{Symbol,AbstractString} = :x, second::Union{Symbol,AbstractString} = :y)
    names = (Symbol(first), Symbol(second))
    all(Base.isidentifier, names) && allunique(names) ||
        throw(ArgumentError("variables need two different identifiers as names, not $names"))
    return factor(Axis(names, 1)), factor(Axis(names, 2))
end

as_term(e::Expression)::Term = length(e.terms) == 1 ? only(e.terms) : Term(false, Any[e])

"Returns the variable that `e` is, or `nothing`."
function as_variable(e::Expression)::Union{Variable,Nothing}
    (; negative, factors) = as_term(e)
    return !negative && length(factors) == 1 && factors[1] isa Variable ? factors[1] : nothing
end

"Adds many expressions in linear time."
total(parts::Any)::Expression = Expression(Term[t for e in parts for t in expression(e).terms])

Base.:+(a::Expression) = a
Base.:+(a::Expression, b::Expression) = Expression([a.terms; b.terms])
Base.:-(a::Expression) = Expression([Term(!t.negative, t.factors) for t in a.terms])
Base.:-(a::Expression, b::Expression) = a + -b

function Base.:*(a::Expression, b::Expression)
    s, t = as_term(a), as_term(b)
    return Expression([Term(s.negative != t.negative, Any[s.factors; t.factors])])
end

for operator in (:+, :-, :*)
    @eval Base.$operator(a::Expression, b::Real) = $operator(a, expression(b))
    @eval Base.$operator(a::Real, b::Expression) = $operator(expression(a), b)
end

function Base.:/(a::Expression, b::Real)
    iszero(b) && throw(DivideError())
    expression(b)
    return a * inv(exact(b))
end

Base.:/(::Union{Expression,Real}, b::Expression) =
    throw(IntPlaneError(:invalid, "invalid input: division by $b is not a polynomial"))

Base.://(a::Expression, b::Union{Integer,Rational}) = a / b

function Base.:^(a::Expression, n::Real)
    isinteger(n) && n >= 0 || throw(IntPlaneError(:invalid, "invalid input: the power $n is not a polynomial"))
    n <= MAX_DEGREE ||
        throw(IntPlaneError(:limit, "input too large: the power $n passes the limit of degree $MAX_DEGREE"))
    return Expression([Term(false, fill!(Vector{Any}(undef, Int(n)), something(as_variable(a), a)))])
end

Base.literal_pow(::typeof(^), a::Expression, ::Val{n}) where {n} = a^n
Base.adjoint(a::Expression) = a
Base.transpose(a::Expression) = a
LinearAlgebra.dot(a::Expression, b::Union{Expression,Real}) = a * b
LinearAlgebra.dot(a::Real, b::Expression) = a * b
Base.abs2(a::Expression) = a^2
Base.zero(::Union{Expression,Type{Expression}}) = Expression(Term[])
Base.one(::Union{Expression,Type{Expression}}) = factor(1)
Base.convert(::Type{Expression}, x::Real) = expression(x)
Base.broadcastable(e::Expression) = Ref(e)

# `==` makes a constraint, so containers tell expressions apart by identity.
Base.isequal(a::Expression, b::Expression) = a === b
Base.isequal(::Expression, ::Real) = false
Base.isequal(::Real, ::Expression) = false

"""
    Constraint

What `<=`, `>=`, `==`, `<`, `>` and `!=` make of expressions, and `in` makes of a variable and a
range such as `0:10`. Julia reads a chain such as `0 <= x <= 10` with `&&`, which needs a `Bool`:
write two constraints, a range, or text.
"""
struct Constraint
    body::Expression
    sides::Vector{Pair{Symbol,Scalar}} # a relation, and the number on its right
end

for (relation, mirror) in (:<= => :>=, :>= => :<=, :(==) => :(==), :< => :>, :> => :<, :!= => :!=)
    @eval begin
        Base.$relation(a::Expression, b::Real) = Constraint(a, [$(QuoteNode(relation)) => scalar(b)])
        Base.$relation(a::Real, b::Expression) = $mirror(b, a)
        Base.$relation(a::Expression, b::Expression) = $relation(a - b, 0)
    end
end

function Base.in(e::Expression, range::AbstractUnitRange{<:Integer})
    as_variable(e) === nothing && throw(ArgumentError("`in` takes one variable: for $e use <= and >="))
    return Constraint(e, [:>= => first(range), :<= => last(range)])
end

Base.in(e::Expression, values::AbstractVector{<:Real}) =
    throw(ArgumentError("`$e in` takes a range of consecutive integers, such as 0:10, not $values"))

Base.broadcastable(c::Constraint) = Ref(c)

"Calls `f` with each occurrence of a variable."
function each_variable(f::Function, e::Expression)::Nothing
    for term in e.terms, (x, _) in powers(term)
        x isa Variable && f(x)
        x isa Expression && each_variable(f, x)
    end
end

"Gathers a term's runs of one factor into pairs of factor and exponent."
function powers(term::Term)::Vector{Pair{Any,Int}}
    runs = Pair{Any,Int}[]
    for x in term.factors
        repeated = !isempty(runs) && last(runs).first === x
        push!(runs, x => repeated ? pop!(runs).second + 1 : 1)
    end
    return runs
end

# What is shown is what the library's parser is given.

function Base.show(io::IO, e::Expression)
    isempty(e.terms) && print(io, '0')
    for (i, term) in enumerate(e.terms)
        print(io, i > 1 ? (term.negative ? " - " : " + ") : (term.negative ? "-" : ""))
        isempty(term.factors) && print(io, '1')
        for (j, (x, power)) in enumerate(powers(term))
            j > 1 && print(io, '*')
            show_factor(io, x)
            power > 1 && print(io, '^', power)
        end
    end
end

show_factor(io::IO, v::Variable) = print(io, name(v))
show_factor(io::IO, e::Expression) = print(io, '(', e, ')')
show_factor(io::IO, x::Real) = isinteger(x) && x >= 0 ? print(io, spell(x)) : print(io, '(', spell(x), ')')

function lines(c::Constraint)::Vector{String}
    body = string(c.body)
    return ["$body $relation $(spell(side))" for (relation, side) in c.sides]
end

Base.show(io::IO, c::Constraint) = join(io, lines(c), ", ")
