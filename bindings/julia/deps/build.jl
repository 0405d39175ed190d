# Pkg runs this at installation and for Pkg.build. Without Go it builds nothing, so that the
# package still installs where the library is installed already.
include("../src/locate.jl")

# Pkg hides the standard library from build scripts, and a run of the package needs neither of these.
push!(LOAD_PATH, "@stdlib")
import LibGit2, Pkg

"Pkg installs only this directory of a repository, so the Go sources are cloned again."
function build_from_repository()::Nothing
    uuid = Base.UUID(Pkg.TOML.parsefile(joinpath(PACKAGE, "Project.toml"))["uuid"])
    package = get(Pkg.dependencies(), uuid, nothing)
    (package === nothing || package.git_source === nothing) && return
    mktempdir() do root
        repository = LibGit2.clone(package.git_source, root)
        LibGit2.checkout!(repository, commit(repository, package.git_revision))
        close(repository)
        build_library(root, BUNDLED_LIBRARY)
    end
    return
end

"Returns the commit that a branch, a tag or a hash names in a fresh clone."
function commit(repository::LibGit2.GitRepo, revision::String)::String
    branch = LibGit2.lookup_branch(repository, "origin/$revision", true)
    name = branch === nothing ? revision : "origin/$revision"
    return string(LibGit2.revparseid(repository, "$name^{commit}"))
end

if !isempty(get(ENV, "INTPLANE_LIBRARY", ""))
    println("INTPLANE_LIBRARY is set, so the library is not built.")
elseif Sys.which("go") === nothing
    println("Go is missing, so the library is not built. To get it: see https://go.dev/dl")
elseif (root = checkout()) !== nothing
    build_library(root, checkout_library(root))
else
    build_from_repository()
end
