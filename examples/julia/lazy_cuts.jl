# Lazy cuts from the value of a two-variable subproblem, under GLPK.
#
# A plant buys upgrades z, which add machine hours and labour. It then makes x and y batches of two
# products, at a net cost that is cubic and not convex. GLPK chooses z and guesses that cost as θ.
# Wherever the guess is too low, IntPlane's exact cost gives a cut.
using JuMP
import GLPK, IntPlane

const PRICE = (310, 520, 260, 700, 430, 380)
const HOURS = (20, 45, 0, 60, 15, 30)
const LABOUR = (10, 0, 35, 30, 40, 15)
const BATCHES = 0:80

net_cost(x::Any, y::Any) = x^3 - 9 * x * y + 2 * y^2 - 700 * x - 60 * y
spare_hours(x::Any, y::Any, z::Any) = 50 + sum(HOURS .* z) - 3 * x - 2 * y
spare_labour(x::Any, y::Any, z::Any) = 40 + sum(LABOUR .* z) - x - 3 * y

"Returns the least total cost, and the number of cuts that it took."
function solve_with_cuts()::Tuple{Int,Int}
    master = Model(GLPK.Optimizer)
    @variable(master, z[1:length(PRICE)], Bin)

    plant = Model()
    @variable(plant, first(BATCHES) <= x <= last(BATCHES), Int)
    @variable(plant, first(BATCHES) <= y <= last(BATCHES), Int)
    capacity = [@build_constraint(spare_hours(x, y, z) >= 0), @build_constraint(spare_labour(x, y, z) >= 0)]
    production = IntPlane.Subproblem(:min, net_cost(x, y), (x, y), capacity)

    # An upgrade never raises the cost of production, so it is least with all of them.
    least = Int(IntPlane.solve!(_ -> 1, production).value)
    @variable(master, θ >= least)
    @objective(master, Min, sum(PRICE .* z) + θ)

    cuts = 0
    function add_cut(callback::Any)::Nothing
        callback_node_status(callback, master) == MOI.CALLBACK_NODE_STATUS_INTEGER || return
        cost = Int(IntPlane.solve!(production, callback).value)
        # Total costs are integers, so a guess within a half of this one misleads no comparison.
        callback_value(callback, θ) > cost - 0.5 && return
        # The cost is at least this one, unless a further upgrade is bought.
        further = [upgrade for upgrade in z if callback_value(callback, upgrade) < 0.5]
        cut = @build_constraint(θ >= cost - (cost - least) * sum(further))
        MOI.submit(master, MOI.LazyConstraint(callback), cut)
        cuts += 1
        return
    end
    set_attribute(master, MOI.LazyConstraintCallback(), add_cut)
    optimize!(master)
    return round(Int, objective_value(master)), cuts
end

function solve_by_enumeration()::Int
    choices = Iterators.product(fill(0:1, length(PRICE))...)
    return minimum(
        sum(PRICE .* z) + net_cost(x, y) for z in choices, x in BATCHES, y in BATCHES if
        spare_hours(x, y, z) >= 0 && spare_labour(x, y, z) >= 0
    )
end

total, cuts = solve_with_cuts()
enumerated = solve_by_enumeration()
println("GLPK with $cuts cuts: $total. Enumeration: $enumerated.")
