# A heuristic callback that completes a rounded point exactly, under GLPK.
#
# A ship takes some special orders z, and fills up with x and y crates of two kinds. Rounding a
# fractional point seldom leaves it feasible. So only z is rounded, and IntPlane finds the best crates.
using JuMP
import GLPK, IntPlane

const ORDER_PROFIT = (5300, 7100, 3900, 8800, 6100, 4700, 9400)
const ORDER_WEIGHT = (4111, 5903, 3217, 7019, 5171, 3631, 7877)
const ORDER_VOLUME = (2903, 3407, 2011, 4801, 2711, 2801, 4603)
const CRATES = 0:200

profit(x::Any, y::Any, z::Any) = 283 * x + 347 * y + sum(ORDER_PROFIT .* z)
spare_weight(x::Any, y::Any, z::Any) = 50_000 - 307 * x - 211 * y - sum(ORDER_WEIGHT .* z)
spare_volume(x::Any, y::Any, z::Any) = 40_000 - 101 * x - 293 * y - sum(ORDER_VOLUME .* z)

"Returns the greatest profit, and how many of the heuristic's points GLPK accepted."
function solve_with_heuristic()::Tuple{Int,Int}
    model = Model(GLPK.Optimizer)
    @variable(model, first(CRATES) <= x <= last(CRATES), Int)
    @variable(model, first(CRATES) <= y <= last(CRATES), Int)
    @variable(model, z[1:length(ORDER_PROFIT)], Bin)
    @constraint(model, spare_weight(x, y, z) >= 0)
    @constraint(model, spare_volume(x, y, z) >= 0)
    @objective(model, Max, profit(x, y, z))

    # It takes the model's constraints on x and y, and z becomes its parameters.
    crates = IntPlane.Subproblem(:max, objective_function(model), (x, y))

    accepted = 0
    function complete(callback::Any)::Nothing
        result = IntPlane.solve!(crates, callback)
        result.status == :optimal || return
        point = [result.point; round.(callback_value.(Ref(callback), z))]
        status = MOI.submit(model, MOI.HeuristicSolution(callback), [x; y; z], Float64.(point))
        accepted += status == MOI.HEURISTIC_SOLUTION_ACCEPTED
        return
    end
    set_attribute(model, MOI.HeuristicCallback(), complete)
    optimize!(model)
    return round(Int, objective_value(model)), accepted
end

function solve_by_enumeration()::Int
    choices = Iterators.product(fill(0:1, length(ORDER_PROFIT))...)
    return maximum(
        profit(x, y, z) for z in choices, x in CRATES, y in CRATES if
        spare_weight(x, y, z) >= 0 && spare_volume(x, y, z) >= 0
    )
end

total, accepted = solve_with_heuristic()
enumerated = solve_by_enumeration()
println("GLPK: $total. Enumeration: $enumerated. Heuristic points accepted: $accepted.")
