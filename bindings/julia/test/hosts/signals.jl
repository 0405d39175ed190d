# Go and Julia both handle signals. Prints nothing unless a test fails.
include("../fixtures.jl")
import Libdl
Base.exit_on_sigint(false)

# Ctrl-C ends a solve with an InterruptException, and the solver goes on working.
const solver = Solver(; time_limit = 0.2)
solve(ENDLESS; solver)
IntPlane.set_option!(solver, :time_limit, nothing)
for _ in 1:2
    run(`sh -c "sleep 1; kill -INT $(getpid())"`; wait = false)
    @test_throws InterruptException solve(ENDLESS; solver)
    @test minimize("x*y", BOX; solver).value == -2500
end

# Julia's own use of SIGSEGV still works.
descend(n) = descend(n + 1) + 1
@test_throws StackOverflowError descend(0)

# A forked child gets an error, and does not hang. Julia itself cannot compile, link or collect
# there, so the child only calls two pointers.
function ping_in_child()
    ping = Libdl.dlsym(Libdl.dlopen(IntPlane.library()), :intplane_ping)
    leave, status = cglobal(:_exit), Ref{Cint}()
    child = @ccall fork()::Cint
    child == 0 && ccall(leave, Cvoid, (Cint,), ccall(ping, Cint, ()))
    @ccall waitpid(child::Cint, status::Ptr{Cint}, 0::Cint)::Cint
    return status[] >> 8
end
@test ping_in_child() == Raw.INTPLANE_ERROR_FORKED
