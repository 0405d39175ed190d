# Run with eight threads. Prints nothing unless a test fails.
include("../fixtures.jl")

# The first calls race to load the library.
@test fetch.([Threads.@spawn minimize("(x - $i)^2").point.x for i in 1:8]) == 1:8

# Tasks solve with a shared solver and with their own, while collections stop the world and run finalizers.
const shared = Solver()
function work(id)
    own = Solver()
    return all(1:200) do i
        i % 100 == 0 && GC.gc(false)
        yield()
        IntPlane.set_objective!(own, :min, [0, -2id, -2i, 1, 0, 1])
        Solver()
        solve!(own, (0, 0), (999, 999)).point == (id, i) &&
            minimize("(x - $id)^2 + (y - $i)^2"; solver = shared).point == (x = id, y = i)
    end
end
@test all(fetch, [Threads.@spawn work(id) for id in 1:16])

# A long solve holds up no collection, and another thread can interrupt it.
const long = Threads.@spawn solve(ENDLESS; solver = shared)
while !islocked(shared.lock)
    sleep(0.01)
end
sleep(0.3)
GC.gc()
@test !istaskdone(long)
while !istaskdone(long)
    IntPlane.interrupt!(shared)
    sleep(0.01)
end
@test fetch(long).status == :limit
@test minimize("x*y", BOX; solver = shared).value == -2500
