/* A random cubic on the node path, checked against enumeration. */
#ifndef INTPLANE_RANDOM_NODE_H
#define INTPLANE_RANDOM_NODE_H

#include "check.h"

typedef struct {
  int sense;
  int64_t objective[10], row[3], curve[6];
  intplane_node_int64 node;
} random_problem;

static int64_t evaluate(const int64_t *coefficients, size_t count, int64_t x, int64_t y) {
  const int64_t monomials[] = {1, x, y, x * x, x * y, y * y, x * x * x, x * x * y, x * y * y, y * y * y};
  int64_t sum = 0;
  for (size_t i = 0; i < count; i++) sum += coefficients[i] * monomials[i];
  return sum;
}

static int feasible(const random_problem *p, int64_t x, int64_t y) {
  return p->node.lower[0] <= x && x <= p->node.upper[0] && p->node.lower[1] <= y && y <= p->node.upper[1] &&
         p->row[0] * x + p->row[1] * y <= p->row[2] && evaluate(p->curve, 6, x, y) >= 0;
}

static int better(const random_problem *p, int64_t a, int64_t b) { return p->sense == INTPLANE_MINIMIZE ? a < b : a > b; }

static void check_outcome(const random_problem *p, intplane_outcome_int64 got) {
  int found = 0, cut = p->node.flags & INTPLANE_HAS_CUTOFF;
  int64_t best = 0;
  for (int64_t x = p->node.lower[0]; x <= p->node.upper[0]; x++)
    for (int64_t y = p->node.lower[1]; y <= p->node.upper[1]; y++) {
      int64_t value = evaluate(p->objective, 10, x, y);
      if (feasible(p, x, y) && (!found++ || better(p, value, best))) best = value;
    }
  if (!found) {
    CHECK(got.status == INTPLANE_INFEASIBLE || (cut && got.status == INTPLANE_CUTOFF));
  } else if (cut && !better(p, best, p->node.cutoff)) {
    CHECK(got.status == INTPLANE_CUTOFF);
  } else {
    CHECK(got.status == INTPLANE_OPTIMAL && got.value == best && (got.flags & INTPLANE_HAS_POINT));
    CHECK(feasible(p, got.point[0], got.point[1]) && evaluate(p->objective, 10, got.point[0], got.point[1]) == best);
  }
}

static intplane_node_int64 draw_node(uint64_t *seed) {
  intplane_node_int64 node = INTPLANE_INIT(intplane_node_int64);
  for (int i = 0; i < 2; i++) {
    node.lower[i] = -draw(seed, 20);
    node.upper[i] = node.lower[i] + draw(seed, 40) - 1;
    node.start[i] = draw(seed, 21) - 10;
  }
  node.flags = (uint32_t)draw(seed, 4);
  node.cutoff = draw(seed, 20000) - 10000;
  return node;
}

static intplane_outcome_int64 solve_in_doubles(intplane_solver *solver, intplane_node_int64 n) {
  const intplane_node_double node = {sizeof node, n.flags, {n.lower[0], n.lower[1]}, {n.upper[0], n.upper[1]},
                                     {n.start[0], n.start[1]}, n.cutoff};
  intplane_outcome_double o = INTPLANE_INIT(intplane_outcome_double);
  OK(intplane_solve_node_double(solver, &node, &o));
  return (intplane_outcome_int64){.flags = o.flags, .status = o.status, .point = {o.point[0], o.point[1]}, .value = o.value};
}

/* Sets one problem, and solves it at three nodes in both kinds of number. */
static void check_random_nodes(intplane_solver *solver, uint64_t *seed) {
  random_problem p = {.sense = (int)draw(seed, 2)};
  for (size_t i = 0; i < 10; i++) p.objective[i] = p.row[i % 3] = draw(seed, 41) - 20;
  for (size_t i = 0; i < 6; i++) p.curve[i] = draw(seed, 11) - 5;
  OK(intplane_set_objective_int64(solver, p.sense, p.objective, 10));
  OK(intplane_set_rows_int64(solver, p.row, 1));
  OK(intplane_add_constraint_int64(solver, p.curve, 6, INTPLANE_GREATER_EQUAL));
  for (int i = 0; i < 3; i++) {
    intplane_outcome_int64 outcome = INTPLANE_INIT(intplane_outcome_int64);
    p.node = draw_node(seed);
    OK(intplane_solve_node_int64(solver, &p.node, &outcome));
    check_outcome(&p, outcome);
    check_outcome(&p, solve_in_doubles(solver, p.node));
  }
}

#endif
