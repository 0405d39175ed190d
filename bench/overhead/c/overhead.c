/* Prints the nanoseconds of an empty call, of the solve of bench/overhead.sh, and of that solve on two threads at once. */
#define _POSIX_C_SOURCE 200809L
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "intplane.h"

enum { BATCHES = 2000, CALLS = 500 };

static double now(void) {
  struct timespec t;
  clock_gettime(CLOCK_MONOTONIC, &t);
  return t.tv_sec * 1e9 + t.tv_nsec;
}

static int ping(intplane_solver *unused) { return (void)unused, intplane_ping(); }

static int solve(intplane_solver *solver) {
  const intplane_node_int64 node = {.size = sizeof node, .upper = {2, 2}};
  intplane_outcome_int64 outcome = INTPLANE_INIT(intplane_outcome_int64);
  return intplane_solve_node_int64(solver, &node, &outcome) != INTPLANE_OK || outcome.value != -8;
}

static int ascending(const void *a, const void *b) { return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b); }

typedef struct {
  int (*call)(intplane_solver *);
  double batches[BATCHES]; /* nanoseconds a call, sorted */
} timing;

static void *measure(void *data) {
  timing *t = data;
  const int64_t objective[] = {0, -3, -5, 1, 0, 1};
  intplane_solver *solver;
  int failed = intplane_create(&solver) || intplane_set_objective_int64(solver, INTPLANE_MINIMIZE, objective, 6);
  for (int batch = 0; batch < BATCHES; batch++) {
    double start = now();
    for (int i = 0; i < CALLS; i++) failed |= t->call(solver);
    t->batches[batch] = (now() - start) / CALLS;
  }
  if (failed || intplane_destroy(solver)) exit(EXIT_FAILURE);
  qsort(t->batches, BATCHES, sizeof *t->batches, ascending);
  return NULL;
}

int main(void) {
  static timing empty = {.call = ping}, alone = {.call = solve}, first = {.call = solve}, second = {.call = solve};
  pthread_t thread;
  measure(&empty);
  measure(&alone);
  if (pthread_create(&thread, NULL, measure, &second)) return EXIT_FAILURE;
  measure(&first);
  pthread_join(thread, NULL);
  /* Contention would not show in a minimum. */
  printf("%.1f %.1f %.2f\n", empty.batches[0], alone.batches[0], first.batches[BATCHES / 2] / alone.batches[BATCHES / 2]);
  return EXIT_SUCCESS;
}
