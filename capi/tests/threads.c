/* Eight threads at once, for the race detector: on solvers of their own with one
 * cache file, and on one solver that they fight over. */
#define _POSIX_C_SOURCE 200809L
#include <pthread.h>

#include "random_node.h"

static intplane_solver *shared;

static void solve_alone(intplane_solver *solver, uint64_t *seed) {
  const char *costly = "{\"objective\": \"(x^2 - 125y^2)^2\", \"constraints\": [\"1 <= x <= 681; 1 <= y <= 682\"]}";
  const intplane_buffer instances[] = {{CUBIC_JSON, strlen(CUBIC_JSON)}, {"[", 1}, {costly, strlen(costly)}};
  intplane_buffer results[3];
  check_random_nodes(solver, seed);
  OK(intplane_solve_json_many(solver, instances, 3, results));
  CHECK(mentions(results[0], CUBIC_VALUE) && mentions(results[1], "\"error\"") && mentions(results[2], "\"16\""));
}

static void fight(void) {
  const int64_t bowl[] = {0, -3, -5, 1, 0, 1};
  const intplane_node_int64 node = {.size = sizeof node, .upper = {1000, 1000}};
  intplane_outcome_int64 outcome = INTPLANE_INIT(intplane_outcome_int64);
  int code = intplane_set_objective_int64(shared, INTPLANE_MINIMIZE, bowl, 6);
  if (code == INTPLANE_OK) code = intplane_solve_node_int64(shared, &node, &outcome);
  CHECK(code == INTPLANE_OK || code == INTPLANE_ERROR_BUSY);
  if (code == INTPLANE_OK) CHECK(outcome.status == INTPLANE_LIMIT || outcome.value == -8);
  CHECK(intplane_interrupt(shared) == INTPLANE_OK);
}

static void *work(void *data) {
  uint64_t seed = (uintptr_t)data;
  for (int round = 0; round < 3; round++) {
    intplane_solver *solver = new_solver();
    if (round == 1) OK(intplane_set_option(solver, "cache", "threads.db"));
    for (int i = 0; i < 5; i++) solve_alone(solver, &seed);
    for (int i = 0; i < 300; i++) fight();
    OK(intplane_destroy(solver));
    FAILS(intplane_destroy(solver), HANDLE, "destroyed");
  }
  return NULL;
}

int main(void) {
  pthread_t threads[8];
  shared = new_solver();
  for (uintptr_t i = 0; i < COUNT(threads); i++) CHECK(pthread_create(&threads[i], NULL, work, (void *)i) == 0);
  for (size_t i = 0; i < COUNT(threads); i++) CHECK(pthread_join(threads[i], NULL) == 0);
  CHECK(intplane_destroy(shared) == INTPLANE_OK);
  return 0;
}
