# The library does no harm to a Julia process.

@test run_host("threads.jl"; flags = `--threads=8`) == ""
@test replace(run_host("signals.jl"), r"Warning: detected a stack overflow.*\n?" => "") == ""

@testset "a call from a task does not read /proc" begin
    # Go asks glibc for the stack's bounds whenever it is called on a task's stack.
    reads() = parse(Int, match(r"syscr: (\d+)", read("/proc/self/io", String))[1])
    ping() = fetch(@async Raw.intplane_ping())
    ping()
    if isfile("/proc/self/io")
        before = reads()
        foreach(_ -> (ping(); Raw.intplane_ping()), 1:1000)
        @test reads() - before < 500
    end
end

@testset "a solver that is dropped is destroyed" begin
    handles = [Solver().handle for _ in 1:100]
    GC.gc()
    @test count(h -> Raw.intplane_interrupt(h) == Raw.INTPLANE_ERROR_HANDLE, handles) >= 99
end

@testset "a wrong library is refused" begin
    library(path) = run_host("library.jl"; environment = ["INTPLANE_LIBRARY" => path])
    @test contains(library(tempname()), "INTPLANE_LIBRARY names no file")
    @test_throws "not intplane's library" IntPlane.load_library("libgmp")
end
