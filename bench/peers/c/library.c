/* Times intplane's node path on JSON instances, one a line, and prints for each
 * "seconds status x y". With the argument "threads" it prints instead how many
 * solves a second one thread makes, and two. */
#define _POSIX_C_SOURCE 200809L
#include <intplane.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "clock.h"

enum { MAX_PROBLEMS = 1 << 16 };
static char *problems[MAX_PROBLEMS];
static int count;

static void check(intplane_solver *solver, int code) {
  if (code != INTPLANE_OK) {
    fprintf(stderr, "%s\n", intplane_last_error(solver));
    exit(1);
  }
}

static intplane_solver *create(void) {
  intplane_solver *solver = NULL;
  check(NULL, intplane_create(&solver));
  return solver;
}

static void load(intplane_solver *solver, int i) {
  check(solver, intplane_load_json(solver, problems[i], strlen(problems[i])));
}

static void solve(intplane_solver *solver) {
  intplane_node_int64 node = {.size = sizeof node, .lower = {INT64_MIN, INT64_MIN}, .upper = {INT64_MAX, INT64_MAX}};
  intplane_outcome_int64 outcome = {.size = sizeof outcome};
  check(solver, intplane_solve_node_int64(solver, &node, &outcome));
}

static void print_answer(intplane_solver *solver, double time) {
  intplane_result result = {.size = sizeof result};
  check(solver, intplane_last_result(solver, &result));
  if (result.status == INTPLANE_OPTIMAL) {
    printf("%.9f optimal %s %s\n", time, result.point[0], result.point[1]);
  } else {
    printf("%.9f %s 0 0\n", time, result.status == INTPLANE_INFEASIBLE ? "infeasible" : "unknown");
  }
}

/* Problems are loaded a batch at a time, so that reading JSON does not evict the solver's code before each solve. */
static void time_each(void) {
  enum { BATCH = 16 };
  static double least[MAX_PROBLEMS];
  intplane_solver *solvers[BATCH];
  for (int k = 0; k < BATCH; k++) solvers[k] = create();
  for (int round = 0; round < ROUNDS; round++) {
    for (int first = 0; first < count; first += BATCH) {
      int end = first + BATCH < count ? first + BATCH : count;
      for (int i = first; i < end; i++) load(solvers[i - first], i);
      for (int i = first; i < end; i++) {
        double start = seconds();
        solve(solvers[i - first]);
        double elapsed = seconds() - start;
        if (round == 0 || elapsed < least[i]) least[i] = elapsed;
      }
      for (int i = first; i < end && round == ROUNDS - 1; i++) print_answer(solvers[i - first], least[i]);
    }
  }
}

enum { SOLVERS = 64, PASSES = 500 };

static void *solve_many_times(void *solvers) {
  for (int i = 0; i < SOLVERS * PASSES; i++) solve(((intplane_solver **)solvers)[i % SOLVERS]);
  return NULL;
}

static void time_threads(void) {
  static intplane_solver *solvers[2][SOLVERS];
  for (int i = 0; i < 2 * SOLVERS; i++) load(solvers[i / SOLVERS][i % SOLVERS] = create(), i % SOLVERS % count);
  double best[2] = {0, 0};
  for (int round = 0; round < 2 * ROUNDS; round++) {
    int threads = 1 + round % 2;
    pthread_t ids[2];
    double start = seconds();
    for (int t = 0; t < threads; t++) {
      if (pthread_create(&ids[t], NULL, solve_many_times, solvers[t]) != 0) exit(1);
    }
    for (int t = 0; t < threads; t++) pthread_join(ids[t], NULL);
    double rate = threads * SOLVERS * PASSES / (seconds() - start);
    if (rate > best[threads - 1]) best[threads - 1] = rate;
  }
  printf("%.0f %.0f\n", best[0], best[1]);
}

int main(int argc, char **argv) {
  for (size_t size = 0; count < MAX_PROBLEMS && getline(&problems[count], &size, stdin) > 0; size = 0) count++;
  if (argc > 1 && strcmp(argv[1], "threads") == 0) {
    time_threads();
  } else {
    time_each();
  }
  return 0;
}
