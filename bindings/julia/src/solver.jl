"""
    IntPlaneError <: Exception

The library refused a call. `message` names the cause, and `code` is `:invalid`, `:limit` (the
input passes a stated limit), `:file`, `:handle` (the solver is closed), `:forked` or `:internal`.
"""
struct IntPlaneError <: Exception
    code::Symbol
    message::String
end

Base.showerror(io::IO, e::IntPlaneError) = print(io, "IntPlaneError: ", e.message)

# The names of the C enumerations, in their order. The last three statuses are a model's.
const CODES = (:invalid, :limit, :internal, :handle, :busy, :forked, :file)
const STATUSES =
    (:error, :optimal, :infeasible, :unbounded, :cutoff, :limit, :bounded, :declined, :improved)
const ENGINES = (:auto, :search, :division)

const Handle = Ptr{Raw.intplane_solver}

"""
    Solver(; options...)
    Solver(f; options...)

Holds options, a cache and one problem for the node path (see [`solve!`](@ref)). The options are
those of [`set_option!`](@ref).

Tasks may share a solver, and then take turns: for parallel solves give each its own. `close`
flushes the cache and frees the solver; so do the garbage collector, the end of the process and
the second form, which returns `f(solver)`.
"""
mutable struct Solver
    const handle::Handle
    # Held until a call's answer is copied, since the next call frees it.
    const lock::ReentrantLock
    # What Ctrl-C raised during a call. It is thrown once the library has returned.
    deferred::Any

    function Solver(; options...)
        handle = Ref(Handle(C_NULL))
        code = Raw.intplane_create(handle)
        code == Raw.INTPLANE_OK || throw(failure(code, Raw.intplane_code_message(code)))
        solver = finalizer(s -> Raw.intplane_destroy(s.handle), new(handle[], ReentrantLock(), nothing))
        watch_interrupts(solver)
        for (name, value) in options
            set_option!(solver, name, value)
        end
        return solver
    end
end

function Solver(f::Function; options...)
    solver = Solver(; options...)
    try
        return f(solver)
    finally
        close(solver)
    end
end

Base.close(solver::Solver)::Nothing = @lock solver.lock finalize(solver)

Base.show(io::IO, ::Solver) = print(io, "IntPlane.Solver(…)")

# A copy would share the handle, and give the library's callback the address of the original.
Base.deepcopy_internal(::Solver, ::IdDict) =
    throw(ArgumentError("a Solver cannot be copied: make another"))

@noinline failure(code::Cint, message::Cstring)::IntPlaneError =
    IntPlaneError(get(CODES, code, :internal), unsafe_string(message))

"""
Calls `f(handle, arguments...)` of the raw layer, and throws what went wrong.

Ctrl-C would unwind through Go's frames, which Go does not survive, so it is held back.
"""
@inline function call(f::F, solver::Solver, arguments::Vararg{Any,N})::Nothing where {F,N}
    GC.@preserve solver @lock solver.lock begin
        code = disable_sigint(@inline () -> f(solver.handle, arguments...))
        solver.deferred === nothing || throw_deferred(solver)
        code == Raw.INTPLANE_OK || throw(failure(code, Raw.intplane_last_error(solver.handle)))
    end
    return
end

"Makes a call whose last argument receives `output`, and returns what `copy_out` reads from it."
function fetch_output(copy_out::C, f::F, solver::Solver, arguments...; output) where {C,F}
    target = Ref(output)
    return GC.@preserve solver @lock solver.lock begin
        call(f, solver, arguments..., target)
        copy_out(target[])
    end
end

@noinline function throw_deferred(solver::Solver)
    exception, solver.deferred = solver.deferred, nothing
    throw(exception)
end

"""
The progress callback: lets a pending Ctrl-C in, and stops the solve if there was one.

Go's frames are below it, so it must not yield, print or throw.
"""
function poll_interrupt(solver::Ptr{Cvoid}, ::Ptr{Cvoid})::Cint
    try
        reenable_sigint(Returns(nothing))
        return 0
    catch exception
        (unsafe_pointer_to_objref(solver)::Solver).deferred = exception
        return 1
    end
end

function watch_interrupts(solver::Solver)::Nothing
    callback = @cfunction(poll_interrupt, Cint, (Ptr{Cvoid}, Ptr{Cvoid}))
    return call(Raw.intplane_set_progress, solver, callback, pointer_from_objref(solver))
end

"Returns a C struct that is all zeros but for its size."
@generated function blank(::Type{T}) where {T}
    bytes = Ref(ntuple(_ -> 0x00, sizeof(T)))
    return GC.@preserve bytes begin
        address = Base.unsafe_convert(Ptr{Cvoid}, bytes)
        fieldname(T, 1) == :size && unsafe_store!(Ptr{UInt32}(address), sizeof(T))
        unsafe_load(Ptr{T}(address))
    end
end

has_flag(flags::UInt32, flag::Cint)::Bool = flags & flag != 0

"""
    set_option!(solver_or_model, name, value)

| Option | Default | Meaning |
|:--|:--|:--|
| `engine` | `:auto` | `:auto`, `:search` or `:division`; each is exact |
| `time_limit` | none | seconds for each solve |
| `work_limit` | none | its deterministic counterpart, in the unit of a result's `work` |
| `cache` | none | `":memory:"`, or the path of an SQLite file |
| `cache_memory`, `cache_size` | | caps in bytes on the cache's memory and file |
| `reuse_nested` | `false` | let a cached answer serve a region inside its own |
| `row_tolerance` | `1e-9` | see [`set_rows!`](@ref) |
| `threads` | one a core | for [`solve_many`](@ref) |
| `dump` | none | a directory that gets each problem as a file for `intplane solve` |

`nothing` removes a limit, the cache or the dump.
"""
function set_option!(solver::Solver, name::Union{Symbol,AbstractString}, value::Any)::Nothing
    name = String(name)
    value === nothing && (value = endswith(name, "_limit") ? "0" : "")
    if value isa Real && !(value isa Integer)
        return call(Raw.intplane_set_option_double, solver, name, Float64(value))
    end
    return call(Raw.intplane_set_option, solver, name, string(value))
end

"""
    get_option(solver_or_model, name) -> String

The value of an option of [`set_option!`](@ref).
"""
get_option(solver::Solver, name::Union{Symbol,AbstractString})::String =
    fetch_output(unsafe_string, Raw.intplane_get_option, solver, String(name); output = NO_TEXT)

const NO_TEXT = Cstring(C_NULL)

"""
    interrupt!(solver_or_model)

Ends the solve in progress, from any thread: it returns with status `:limit`.
"""
function interrupt!(solver::Solver)::Nothing
    disable_sigint(() -> Raw.intplane_interrupt(solver.handle))
    return
end

"""
    cache_statistics(solver_or_model) -> Dict

The counters of the cache by name, and under `"trouble"` what last went wrong with its file.
Without a cache there are none.
"""
function cache_statistics(solver::Solver)::Dict{String,Union{Int,String}}
    json = fetch_output(unsafe_string, Raw.intplane_cache_statistics, solver; output = NO_TEXT)
    entries = eachmatch(r"\"(\w+)\":\s*(?:(\d+)|\"((?:[^\"\\]|\\.)*)\")", json)
    return Dict(name => text === nothing ? parse(Int, count) : unescape_string(text) for (name, count, text) in entries)
end

function sense_code(sense::Symbol)::Cint
    sense === :min && return Raw.INTPLANE_MINIMIZE
    sense === :max && return Raw.INTPLANE_MAXIMIZE
    throw(ArgumentError("unknown sense $(repr(sense)): use :min or :max"))
end
