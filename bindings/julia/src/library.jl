mutable struct Loader
    @atomic path::String # empty until the library is loaded
    const lock::ReentrantLock
end

const LOADER = OncePerProcess{Loader}(() -> Loader("", ReentrantLock()))

"""
    library() -> String

The path of the shared library, which the first call loads. It is the first of these:

 1. a copy that the process has loaded already, since two would be two Go runtimes;
 2. the file that the environment variable `INTPLANE_LIBRARY` names;
 3. the one in `build/` of the clone that holds this package, built now if it is missing;
 4. the one that `Pkg.build("IntPlane")` made;
 5. an installed one, on the system's search path.
"""
function library()::String
    loader = LOADER()
    # A finalizer may come here, and must not wait for a lock. By then the library is loaded.
    isempty(@atomic loader.path) && @lock loader.lock begin
        isempty(@atomic loader.path) && @atomic loader.path = load_library(find_library())
    end
    return @atomic loader.path
end

function find_library()::String
    soname = "$LIBRARY_FILE.$(Raw.INTPLANE_ABI_VERSION)"
    Libdl.dlopen(soname, Libdl.RTLD_NOLOAD | Libdl.RTLD_LAZY; throw_error = false) === nothing ||
        return soname
    named = get(ENV, "INTPLANE_LIBRARY", "")
    if !isempty(named)
        return isfile(named) ? abspath(named) : error("INTPLANE_LIBRARY names no file: $named")
    end
    root = checkout()
    if root !== nothing
        path = checkout_library(root)
        isfile(path) && return path
        if Sys.which("go") !== nothing
            @info "IntPlane: building $path"
            return build_library(root, path)
        end
    end
    isfile(BUNDLED_LIBRARY) && return BUNDLED_LIBRARY
    Libdl.dlopen(soname; throw_error = false) === nothing || return soname
    return error(
        "$soname was not found. Install Go and a C compiler and run Pkg.build(\"IntPlane\"), " *
        "or set INTPLANE_LIBRARY to the library that ./build.sh writes in a clone of intplane.",
    )
end

"Loads a library, checks that it has this package's interface, and returns its path."
function load_library(name::String)::String
    handle = Libdl.dlopen(name)
    path = Libdl.dlpath(handle)
    entry = Libdl.dlsym(handle, :intplane_abi_version; throw_error = false)
    entry === nothing && error("$path is not intplane's library")
    found, wanted = ccall(entry, Cint, ()), Raw.INTPLANE_ABI_VERSION
    found == wanted || error("$path has ABI version $found, and this IntPlane needs $wanted")
    return path
end
