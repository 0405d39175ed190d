# Solving whole problems, given as values or as FlatBuffers.

"""
    minimize(objective, constraints = (); keywords...) -> Result

Finds the exact minimum of a polynomial in two integer variables. See [`Result`](@ref).

```julia
minimize("x^3 - 30xy + 2y^2", ["0 <= x <= 1000", "-200 <= y <= 200", "2x + 3y <= 700"])
```

The objective is text; an [`Expression`](@ref); a function `(x, y) -> ...` that does arithmetic; a
`Dict` from exponents `(i, j)` to the coefficient of `x^i * y^j`; a vector of the coefficients of
`1, x, y, x^2, x*y, y^2, x^3, ...`; or `nothing`, which asks for any feasible point.

The constraints are text or [`Constraint`](@ref)s, one or a collection, or a function of `(x, y)`
that returns them. A variable without bounds is free.

| Keyword | Meaning |
|:--|:--|
| `cutoff` | only strictly better points are wanted |
| `start` | a point to start from; it is ignored if it is infeasible |
| `best` | list this many best points |
| `all_optima` | list the optimal points, up to this many; `true` means 1000 |
| `variables` | the names, in the order of a point; names found in text are sorted |
| `solver` | a [`Solver`](@ref), whose options and cache apply |

Without `solver`, any other keyword is an option of [`set_option!`](@ref), such as `time_limit`.
Bad input throws an [`IntPlaneError`](@ref), or an `ArgumentError` if it has the wrong form.
"""
minimize(objective::Any, constraints::Any = (); keywords...)::Result =
    optimize(:min, objective, constraints; keywords...)

"""
    maximize(objective, constraints = (); keywords...) -> Result

As [`minimize`](@ref), for the maximum.
"""
maximize(objective::Any, constraints::Any = (); keywords...)::Result =
    optimize(:max, objective, constraints; keywords...)

function optimize(
    sense::Symbol,
    objective::Any,
    constraints::Any;
    variables::Any = nothing,
    cutoff::Any = nothing,
    start::Any = nothing,
    best::Any = nothing,
    all_optima::Any = false,
    options...,
)::Result
    problem = Problem(objective, constraints; sense, variables, cutoff, start, best, all_optima)
    return solve(problem; options...)
end

"Calls `f` with the user's solver, or with a new one. Its calls on it are not interleaved with others."
function with_solver(f::Function; solver::Union{Solver,Nothing} = nothing, options...)
    solver === nothing && return Solver(f; options...)
    isempty(options) || throw(ArgumentError("with a solver, set $(first(keys(options))) on the solver"))
    return @lock solver.lock f(solver)
end

const Bytes = AbstractVector{UInt8}

dense(bytes::Bytes)::Vector{UInt8} = bytes isa Vector ? bytes : collect(bytes)

read_bytes(buffer::Raw.intplane_buffer)::Vector{UInt8} =
    copy(unsafe_wrap(Array, Ptr{UInt8}(buffer.data), buffer.size))

fetch_bytes(f::Function, solver::Solver, arguments...)::Vector{UInt8} =
    fetch_output(read_bytes, f, solver, arguments...; output = blank(Raw.intplane_buffer))

fetch_result(f::Function, solver::Solver, arguments...)::Result =
    fetch_output(Result, f, solver, arguments...; output = blank(Raw.intplane_result))

"""
    solve(problem::Problem; solver, options...) -> Result
    solve(instance::AbstractVector{UInt8}; solver, options...) -> Vector{UInt8}

Solves a problem. Given a FlatBuffers `Instance` of `intplane.fbs`, it returns a FlatBuffers
`Result`, which [`decode`](@ref) reads. The keywords are as in [`minimize`](@ref).
"""
function solve(problem::Problem; options...)::Result
    return with_solver(; options...) do solver
        with_instance(instance -> fetch_result(Raw.intplane_solve_text, solver, instance), problem)
    end
end

solve(instance::Bytes; options...)::Vector{UInt8} =
    with_solver(s -> fetch_bytes(Raw.intplane_solve, s, dense(instance), length(instance)); options...)

"""
    encode(problem) -> Vector{UInt8}

Writes a problem as a FlatBuffers `Instance`. `intplane solve` reads such a file.
"""
function encode(problem::Problem; solver::Union{Solver,Nothing} = nothing)::Vector{UInt8}
    return with_solver(; solver) do s
        with_instance(instance -> fetch_bytes(Raw.intplane_encode, s, instance), problem)
    end
end

"""
    decode(bytes) -> Result

Reads a FlatBuffers `Result`.
"""
decode(bytes::Bytes; solver::Union{Solver,Nothing} = nothing)::Result =
    with_solver(s -> fetch_result(Raw.intplane_decode, s, dense(bytes), length(bytes)); solver)

"""
    solve_many(problems; solver, options...) -> Vector{Result}
    solve_many(instances; solver, options...) -> Vector{Vector{UInt8}}

Solves `Problem`s or FlatBuffers across cores, and keeps their order. One that is refused gets
status `:error` and a message, and the rest are still solved.
"""
function solve_many(problems::Any; options...)
    items = collect(problems)
    return with_solver(; options...) do solver
        !isempty(items) && all(x -> x isa Bytes, items) && return solve_buffers(solver, vec(dense.(items)))
        encoded = Union{Vector{UInt8},Result}[encode_or_refuse(solver, p) for p in items]
        accepted = findall(x -> x isa Bytes, encoded)
        answers = solve_buffers(solver, Vector{Vector{UInt8}}(encoded[accepted]))
        encoded[accepted] = [decode(answer; solver) for answer in answers]
        return Array{Result}(encoded)
    end
end

function encode_or_refuse(solver::Solver, problem::Problem)::Union{Vector{UInt8},Result}
    try
        return encode(problem; solver)
    catch e
        e isa IntPlaneError && e.code in (:invalid, :limit) || rethrow()
        return Result(:error, nothing, nothing, nothing, nothing, [], false, e.message, false, false, :auto, 0)
    end
end

function solve_buffers(solver::Solver, instances::Vector{Vector{UInt8}})::Vector{Vector{UInt8}}
    buffers = [Raw.intplane_buffer(pointer(bytes), length(bytes)) for bytes in instances]
    results = fill(blank(Raw.intplane_buffer), length(buffers))
    return GC.@preserve instances solver begin
        call(Raw.intplane_solve_many, solver, buffers, length(buffers), results)
        map(read_bytes, results)
    end
end

"""
    last_result(solver) -> Result

The exact result of the solver's last solve, at any magnitude.
"""
last_result(solver::Solver)::Result = fetch_result(Raw.intplane_last_result, solver)

"""
    last_instance(solver) -> Vector{UInt8}

The problem of the solver's last solve as a FlatBuffer, with the node's bounds, cutoff and start.
"""
last_instance(solver::Solver)::Vector{UInt8} = fetch_bytes(Raw.intplane_last_instance, solver)

struct Picture
    svg::String
end

Base.show(io::IO, ::MIME"image/svg+xml", picture::Picture) = print(io, picture.svg)
Base.show(io::IO, picture::Picture) = print(io, "Picture(", sizeof(picture.svg), " bytes of SVG)")
Base.write(io::IO, picture::Picture) = write(io, picture.svg)

"""
    plot(problem; cells = false, solver, options...)

Draws the region, the level curves and the answer, and with `cells` what the engine visited.
A notebook shows the picture, and `write("answer.svg", picture)` saves it.
"""
function plot(problem::Problem; cells::Bool = false, options...)::Picture
    return with_solver(; options...) do solver
        solve(problem; solver)
        flags = cells ? Raw.INTPLANE_PLOT_CELLS : 0
        Picture(String(fetch_bytes(Raw.intplane_plot, solver, C_NULL, 0, flags)))
    end
end
