/* Resident memory stays flat. The argument is the number of FlatBuffers solves; with a second, the figures are printed. */
#define _POSIX_C_SOURCE 200809L
#include <unistd.h>

#include "check.h"

static intplane_solver *solver;

static long resident_kb(void) {
  long size, resident = 0;
  FILE *file = fopen("/proc/self/statm", "r");
  CHECK(file && fscanf(file, "%ld %ld", &size, &resident) == 2 && fclose(file) == 0);
  return resident * (sysconf(_SC_PAGESIZE) / 1024);
}

static void solve_node(long i) {
  const int64_t objective[] = {i, -3 * (i % 97), -5, 1, 1, 1}, row[] = {1, 2, i % 1000};
  const intplane_node_int64 node = {.size = sizeof node, .upper = {1000, 1000}};
  intplane_outcome_int64 outcome = INTPLANE_INIT(intplane_outcome_int64);
  OK(intplane_set_objective_int64(solver, INTPLANE_MINIMIZE, objective, 6));
  OK(intplane_set_rows_int64(solver, row, 1));
  OK(intplane_solve_node_int64(solver, &node, &outcome));
  CHECK(outcome.status == INTPLANE_OPTIMAL);
}

static void solve_buffer(long i) {
  const intplane_instance instance = cubic();
  intplane_result result = INTPLANE_INIT(intplane_result);
  intplane_buffer buffer;
  OK(intplane_encode(solver, &instance, &buffer));
  FAILS(intplane_load(solver, buffer.data, (size_t)i % 16), INVALID, "buffer");
  OK(intplane_solve(solver, buffer.data, buffer.size, &buffer));
  OK(intplane_decode(solver, buffer.data, buffer.size, &result));
  CHECK_TEXT(result.value, CUBIC_VALUE);
}

/* Each solver ends with an output, an error and a problem to free. */
static void create_and_destroy(long i) {
  intplane_solver *kept = solver;
  const char *value;
  solver = new_solver();
  solve_node(i);
  OK(intplane_get_option(solver, "engine", &value));
  FAILS(intplane_get_option(solver, "none", &value), INVALID, "option");
  OK(intplane_destroy(solver));
  solver = kept;
}

/* A leak would be in every reading, while garbage comes and goes. So this compares
 * the least of the last fifth with the most of the first. The allowance is one
 * step of Go's heap, which is 4 bytes for each of a million calls. */
static void stays_flat(const char *name, void (*step)(long), long count, int print) {
  enum { READINGS = 50, ALLOWANCE_KB = 4096 };
  long early = 0, late = 0;
  for (long reading = 0, i = 0; reading < READINGS; reading++) {
    while (i < count * (reading + 1) / READINGS) step(i++);
    long now = resident_kb();
    if (reading < READINGS / 5 && now > early) early = now;
    if (reading == READINGS * 4 / 5 || now < late) late = now;
  }
  if (print || late > early + ALLOWANCE_KB) printf("%ld %s: %ld kB early, %ld kB late\n", count, name, early, late);
  CHECK(late <= early + ALLOWANCE_KB);
}

int main(int argc, char **argv) {
  CHECK(argc > 1);
  solver = new_solver();
  stays_flat("FlatBuffers solves", solve_buffer, atol(argv[1]), argc > 2);
  stays_flat("node solves", solve_node, 1000000, argc > 2);
  stays_flat("create and destroy pairs", create_and_destroy, 100000, argc > 2);
  OK(intplane_destroy(solver));
  return 0;
}
