# Where the shared library may be, and how it is built. deps/build.jl includes this file too.

const PACKAGE = dirname(@__DIR__)
const LIBRARY_FILE = "libintplane.so"

"The library that `Pkg.build` writes into a package installed apart from the Go sources."
const BUNDLED_LIBRARY = joinpath(PACKAGE, "deps", LIBRARY_FILE)

"Returns the clone of intplane that holds this package, or `nothing`."
function checkout()::Union{String,Nothing}
    root = dirname(dirname(realpath(PACKAGE)))
    return isfile(joinpath(root, "include", "intplane.h")) ? root : nothing
end

checkout_library(root::String)::String = joinpath(root, "build", LIBRARY_FILE)

"Builds the library from the clone at `root`, and returns its path, `target`."
function build_library(root::String, target::String)::String
    output = IOBuffer()
    command = Cmd(`bash build.sh build shared $target`; dir = root)
    success(pipeline(command; stdout = output, stderr = output)) && return target
    return error("building libintplane in $root failed:\n", String(take!(output)))
end
