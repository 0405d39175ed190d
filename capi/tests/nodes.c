/* The node path. */
#include <math.h>

#include "random_node.h"

static intplane_outcome_double solve_box(intplane_solver *solver, double lower, double upper) {
  const intplane_node_double node = {.size = sizeof node, .lower = {lower, lower}, .upper = {upper, upper}};
  intplane_outcome_double outcome = INTPLANE_INIT(intplane_outcome_double);
  OK(intplane_solve_node_double(solver, &node, &outcome));
  return outcome;
}

static void against_enumeration(intplane_solver *solver) {
  uint64_t seed = 1;
  for (int i = 0; i < 1000; i++) check_random_nodes(solver, &seed);
}

static void row_tolerance(intplane_solver *solver) {
  const double sum[] = {0, 1, 1}, noisy[] = {0.1 + 0.2, 0.1 + 0.2, 0.9};
  intplane_result result = INTPLANE_INIT(intplane_result);
  OK(intplane_set_objective_double(solver, INTPLANE_MAXIMIZE, sum, 3));
  OK(intplane_set_rows_double(solver, noisy, 1));
  intplane_outcome_double outcome = solve_box(solver, 0, 10);
  OK(intplane_last_result(solver, &result));
  CHECK(outcome.value == 3 && (outcome.flags & result.flags & INTPLANE_WIDENED));
  OK(intplane_set_option_double(solver, "row_tolerance", 0));
  OK(intplane_set_rows_double(solver, noisy, 1));
  FAILS(intplane_last_result(solver, &result), INVALID, "edited");
  outcome = solve_box(solver, 0, 10);
  CHECK(outcome.value == 2 && !(outcome.flags & INTPLANE_WIDENED));
}

static void past_machine_numbers(intplane_solver *solver) {
  const char *far = "{\"objective\": \"(m - 10^30 - 1)^2 + n^2 + 1/3\", \"constraints\": [\"0 <= m <= 1e31\"]}";
  const intplane_node_int64 node = {.size = sizeof node, .lower = {INT64_MIN, 2}, .upper = {INT64_MAX, 5}};
  intplane_outcome_int64 outcome = INTPLANE_INIT(intplane_outcome_int64);
  intplane_result result = INTPLANE_INIT(intplane_result);
  intplane_buffer other;
  OK(intplane_load_json(solver, far, strlen(far)));
  OK(solve_json(solver, CUBIC_JSON, &other)); /* This leaves the loaded problem alone. */
  OK(intplane_solve_node_int64(solver, &node, &outcome));
  CHECK(outcome.status == INTPLANE_OPTIMAL && outcome.value == 4);
  CHECK((outcome.flags & INTPLANE_POINT_INEXACT) && (outcome.flags & INTPLANE_VALUE_INEXACT));
  OK(intplane_last_result(solver, &result));
  CHECK_TEXT(result.variables[0], "m");
  CHECK_TEXT(result.point[0], "1000000000000000000000000000001");
  CHECK_TEXT(result.value, "13/3");
}

static void infinite_bounds(intplane_solver *solver) {
  const double sum[] = {0, 1, 2};
  OK(intplane_set_objective_double(solver, INTPLANE_MAXIMIZE, sum, 3));
  const double infinities[] = {INTPLANE_INFINITY, INFINITY};
  for (size_t i = 0; i < COUNT(infinities); i++) {
    intplane_outcome_double outcome = solve_box(solver, 0, infinities[i]);
    CHECK(outcome.status == INTPLANE_UNBOUNDED && outcome.ray[0] >= 0 && outcome.ray[1] >= 0);
    CHECK(outcome.ray[0] + outcome.ray[1] > 0);
  }
}

/* The instance of a node has its bounds and its cutoff. */
static void last_instance(intplane_solver *solver) {
  const intplane_instance instance = cubic();
  intplane_node_int64 node = {.size = sizeof node, .lower = {0, 0}, .upper = {10, 10}};
  intplane_outcome_int64 outcome = INTPLANE_INIT(intplane_outcome_int64);
  intplane_result result = INTPLANE_INIT(intplane_result);
  intplane_buffer buffer;
  OK(intplane_encode(solver, &instance, &buffer));
  OK(intplane_load(solver, buffer.data, buffer.size));
  for (int cut = 0; cut < 2; cut++) {
    OK(intplane_solve_node_int64(solver, &node, &outcome));
    OK(intplane_last_instance(solver, &buffer));
    OK(intplane_solve(solver, buffer.data, buffer.size, &buffer));
    OK(intplane_decode(solver, buffer.data, buffer.size, &result));
    CHECK(result.status == outcome.status && result.status == (cut ? INTPLANE_CUTOFF : INTPLANE_OPTIMAL));
    if (!cut) CHECK_TEXT(result.value, "-1800");
    node.flags = INTPLANE_HAS_CUTOFF;
    node.cutoff = outcome.value;
  }
}

int main(void) {
  void (*const tests[])(intplane_solver *) = {against_enumeration, row_tolerance, past_machine_numbers, last_instance,
                                              infinite_bounds};
  for (size_t i = 0; i < COUNT(tests); i++) {
    intplane_solver *solver = new_solver();
    tests[i](solver);
    OK(intplane_destroy(solver));
  }
  return 0;
}
