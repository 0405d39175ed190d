/* Solves a problem through the FlatBuffers call, and then again at the nodes of a small tree. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include <intplane.h>

static void check(intplane_solver *solver, int code) {
  if (code == INTPLANE_OK) return;
  fprintf(stderr, "intplane: %s\n", intplane_last_error(solver));
  exit(EXIT_FAILURE);
}

static void solve_whole(intplane_solver *solver) {
  const char *const constraints[] = {"0 <= x <= 1000", "-200 <= y <= 200", "2x + 3y <= 700"};
  const intplane_instance instance = {
      .size = sizeof instance, .objective = "x^3 - 30xy + 2y^2", .constraints = constraints, .constraint_count = 3};
  intplane_buffer request, reply;
  intplane_result result = INTPLANE_INIT(intplane_result);
  check(solver, intplane_encode(solver, &instance, &request));
  check(solver, intplane_solve(solver, request.data, request.size, &reply));
  check(solver, intplane_decode(solver, reply.data, reply.size, &result));
  printf("%s", intplane_status_name(result.status));
  if (result.value) printf(": %s at (%s, %s)", result.value, result.point[0], result.point[1]);
  printf("\n");
}

/* Each node takes a range of x, and asks only for a point that beats the best so far. */
static void solve_nodes(intplane_solver *solver) {
  /*                           1  x  y  x^2  xy  y^2 x^3 */
  const int64_t objective[] = {0, 0, 0, 0, -30, 2, 1};
  const int64_t row[] = {2, 3, 700};
  check(solver, intplane_set_objective_int64(solver, INTPLANE_MINIMIZE, objective, 7));
  check(solver, intplane_set_rows_int64(solver, row, 1));

  intplane_node_int64 node = {.size = sizeof node, .lower = {0, -200}, .upper = {29, 200}};
  for (; node.upper[0] < 90; node.lower[0] += 30, node.upper[0] += 30) {
    intplane_outcome_int64 outcome = INTPLANE_INIT(intplane_outcome_int64);
    check(solver, intplane_solve_node_int64(solver, &node, &outcome));
    printf("x in %" PRId64 "..%" PRId64 ": %s", node.lower[0], node.upper[0], intplane_status_name(outcome.status));
    if (outcome.status == INTPLANE_OPTIMAL) {
      printf(": %" PRId64, outcome.value);
      node.flags |= INTPLANE_HAS_CUTOFF;
      node.cutoff = outcome.value;
    }
    printf("\n");
  }
}

int main(void) {
  intplane_solver *solver;
  int code = intplane_create(&solver);
  check(solver, code);
  solve_whole(solver);
  solve_nodes(solver);
  check(solver, intplane_destroy(solver));
  return EXIT_SUCCESS;
}
