# Solves with a cache file, and ends without closing the solver.
using IntPlane
const solver = IntPlane.Solver(; cache = ARGS[1])
minimize(ARGS[2], ARGS[3:end]; solver)
