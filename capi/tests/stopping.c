/* Interrupts and the progress callback, in each kind of call. */
#define _POSIX_C_SOURCE 200809L
#include <pthread.h>
#include <time.h>

#include "check.h"

/* Each of these ends only if it is stopped. */
static void endless_instance(intplane_solver *solver) {
  intplane_buffer result;
  OK(solve_json(solver, ENDLESS_JSON, &result));
  CHECK(mentions(result, "\"status\":\"limit\""));
}

static void endless_node(intplane_solver *solver) {
  const intplane_node_double node = {.size = sizeof node, .upper = {INTPLANE_INFINITY, INTPLANE_INFINITY}};
  intplane_outcome_double outcome = INTPLANE_INIT(intplane_outcome_double);
  OK(intplane_load_json(solver, ENDLESS_JSON, strlen(ENDLESS_JSON)));
  OK(intplane_solve_node_double(solver, &node, &outcome));
  CHECK(outcome.status == INTPLANE_LIMIT);
}

static void endless_many(intplane_solver *solver) {
  intplane_buffer instances[100], results[100];
  for (size_t i = 0; i < COUNT(instances); i++) instances[i] = (intplane_buffer){ENDLESS_JSON, strlen(ENDLESS_JSON)};
  OK(intplane_solve_json_many(solver, instances, COUNT(instances), results));
  for (size_t i = 0; i < COUNT(results); i++) CHECK(mentions(results[i], "\"status\":\"limit\""));
}

typedef struct {
  intplane_solver *solver;
  pthread_t caller;
  int calls;
} watcher;

static void *interrupt(void *data) {
  intplane_solver *solver = data;
  FAILS(intplane_destroy(solver), BUSY, "busy");
  OK(intplane_interrupt(solver));
  return NULL;
}

/* Once the solve is under way, has another thread interrupt it. */
static int interrupt_once(void *data, const intplane_progress *progress) {
  watcher *w = data;
  pthread_t thread;
  CHECK(progress->size == sizeof *progress);
  if (w->calls++ == 0) CHECK(pthread_create(&thread, NULL, interrupt, w->solver) == 0 && pthread_join(thread, NULL) == 0);
  return 0;
}

static int stop_at_second_call(void *data, const intplane_progress *progress) {
  watcher *w = data;
  intplane_solver *solver = w->solver;
  CHECK(pthread_equal(pthread_self(), w->caller));
  CHECK(progress->seconds > 0 && progress->done < progress->total);
  CHECK(!progress->value == !(progress->flags & INTPLANE_HAS_POINT));
  FAILS(intplane_set_option(solver, "engine", "search"), BUSY, "busy");

  intplane_buffer result;
  solver = new_solver();
  OK(solve_json(solver, CUBIC_JSON, &result));
  CHECK(mentions(result, CUBIC_VALUE));
  OK(intplane_destroy(solver));
  return ++w->calls == 2;
}

/* With no callback set, nothing tells when the solve has begun. */
static void *keep_interrupting(void *solver) {
  const struct timespec pause = {0, 1000000};
  while (intplane_interrupt(solver) == INTPLANE_OK) nanosleep(&pause, NULL);
  return NULL;
}

int main(void) {
  void (*const calls[])(intplane_solver *) = {endless_instance, endless_node, endless_many};
  for (size_t i = 0; i < COUNT(calls); i++) {
    intplane_solver *solver = new_solver();
    watcher w = {solver, pthread_self(), 0};
    OK(intplane_set_progress(solver, interrupt_once, &w));
    calls[i](solver);
    CHECK(w.calls >= 1);

    w.calls = 0;
    OK(intplane_interrupt(solver)); /* With no call in progress, it must not end the next. */
    OK(intplane_set_progress(solver, stop_at_second_call, &w));
    calls[i](solver);
    CHECK(w.calls == 2);

    pthread_t thread;
    OK(intplane_set_progress(solver, NULL, NULL));
    CHECK(pthread_create(&thread, NULL, keep_interrupting, solver) == 0);
    calls[i](solver);
    OK(intplane_destroy(solver));
    CHECK(pthread_join(thread, NULL) == 0 && w.calls == 2);
  }
  return 0;
}
