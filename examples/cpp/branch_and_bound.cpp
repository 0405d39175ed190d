// A branch-and-bound with intplane as its node solver: the template for a plugin to another solver.
//
// Three workshops each make two products, x[i] and y[i]. They share two kinds of
// machine, of which z[0] and z[1] are bought, and a cap on their total output.
//
// usage: branch_and_bound [MOST_OF_ONE_PRODUCT [CAP]]
// A cap that binds joins all the workshops, and then only small sizes finish.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <vector>

#include "intplane.hpp"
#include "intplane_model.h"

struct Term {
  double coefficient;
  std::vector<int32_t> factors;  // a power repeats its variable
};

// Flattens a sum of terms, and passes it to a call of the library.
template <class Call>
int with_polynomial(const std::vector<Term> &terms, Call call) {
  std::vector<double> coefficients;
  std::vector<int32_t> counts, factors;
  for (const Term &term : terms) {
    coefficients.push_back(term.coefficient);
    counts.push_back(static_cast<int32_t>(term.factors.size()));
    factors.insert(factors.end(), term.factors.begin(), term.factors.end());
  }
  intplane_polynomial polynomial{terms.size(), coefficients.data(), counts.data(), factors.data()};
  return call(&polynomial);
}

struct Box {
  std::vector<double> lower, upper;
};

Box load_model(intplane::Solver &solver, double size, double cap) {
  Box box;
  auto variable = [&](const std::string &name, double upper) {
    solver.check(intplane_model_add_variable(solver.get(), name.c_str(), INTPLANE_INTEGER, 0, upper));
    box.lower.push_back(0);
    box.upper.push_back(upper);
    return static_cast<int32_t>(box.lower.size() - 1);
  };
  auto at_most = [&](const std::vector<Term> &terms, double limit) {
    solver.check(with_polynomial(terms, [&](auto *p) {
      return intplane_model_add_constraint(solver.get(), nullptr, p, -INTPLANE_INFINITY, limit);
    }));
  };
  int32_t z[] = {variable("z0", 9), variable("z1", 9)};
  std::vector<Term> cost{{9000, {z[0]}}, {7000, {z[1]}}}, output;
  for (int i = 0; i < 3; i++) {
    int32_t x = variable("x" + std::to_string(i), size), y = variable("y" + std::to_string(i), size);
    cost.insert(cost.end(), {{1, {x, x, x}}, {-30.0 - i, {x, y}}, {2, {y, y}}});
    output.insert(output.end(), {{1, {x}}, {1, {y}}});
    at_most({{2, {x}}, {1, {y}}, {-40.0 - 10 * i, {z[0]}}, {-50.0 + 10 * i, {z[1]}}}, 10);
  }
  at_most(output, cap);
  solver.check(with_polynomial(cost, [&](auto *p) { return intplane_model_set_objective(solver.get(), INTPLANE_MINIMIZE, p); }));
  return box;
}

// The host's own rule, for when intplane has no advice.
int32_t widest(const Box &box) {
  std::size_t best = 0;
  for (std::size_t i = 0; i < box.lower.size(); i++)
    if (box.upper[i] - box.lower[i] > box.upper[best] - box.lower[best]) best = i;
  return static_cast<int32_t>(best);
}

int main(int argc, char **argv) try {
  intplane::Solver solver;
  std::vector<Box> open{load_model(solver, argc > 1 ? std::atof(argv[1]) : 1000, argc > 2 ? std::atof(argv[2]) : 3000)};
  std::vector<double> best;
  std::string best_value = "none";
  auto node = INTPLANE_INIT(intplane_model_node);
  node.max_solves = 40;  // so low that this small model needs a tree
  node.min_block_points = 1;

  // A host with constraints that it did not load would check the point first.
  auto accept = [&](const intplane_model_result &result) {
    if (!(result.flags & INTPLANE_HAS_POINT) || (node.flags && result.value >= node.cutoff)) return false;
    best.assign(result.point, result.point + result.variable_count);
    best_value = result.exact_value;
    node.flags = INTPLANE_HAS_CUTOFF;
    node.cutoff = result.value;  // exact here; if INTPLANE_VALUE_INEXACT is set, round it up
    return true;
  };

  while (!open.empty()) {
    Box box = std::move(open.back());
    open.pop_back();
    node.lower = box.lower.data();
    node.upper = box.upper.data();

    auto result = INTPLANE_INIT(intplane_model_result);
    solver.check(intplane_model_close(solver.get(), &node, &result));
    int status = result.status;
    if (accept(result)) {
      solver.check(intplane_model_improve(solver.get(), best.data(), 0, &result));
      accept(result);
    }
    if (status == INTPLANE_OPTIMAL || status == INTPLANE_INFEASIBLE || status == INTPLANE_CUTOFF) continue;

    // The node is bounded or declined. A best-first host would order it by result.bound.
    int32_t variable;
    solver.check(intplane_model_steer(solver.get(), &node, &variable));
    auto i = static_cast<std::size_t>(variable >= 0 ? variable : widest(box));
    Box above = box;
    box.upper[i] = std::floor((box.lower[i] + box.upper[i]) / 2);
    above.lower[i] = box.upper[i] + 1;
    open.insert(open.end(), {box, above});
  }

  std::printf("%s at", best_value.c_str());
  for (double value : best) std::printf(" %.0f", value);
  std::printf("\n");
} catch (const intplane::Error &error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
