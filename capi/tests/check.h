/* What the C and C++ tests share. A test that passes prints nothing, and so shows that the library prints nothing. */
#ifndef INTPLANE_CHECK_H
#define INTPLANE_CHECK_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "intplane.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))

#define CHECK(condition) check_that(condition, __FILE__, __LINE__, #condition, "")
#define CHECK_TEXT(got, want) check_text(got, want, __FILE__, __LINE__)
/* These two read the last error of the variable `solver`. */
#define OK(call) check_code(solver, call, INTPLANE_OK, "", __FILE__, __LINE__)
#define FAILS(call, code, mention) check_code(solver, call, INTPLANE_ERROR_##code, mention, __FILE__, __LINE__)

static inline void check_that(int holds, const char *file, int line, const char *what, const char *detail) {
  if (holds) return;
  fprintf(stderr, "%s:%d: failed: %s %s\n", file, line, what, detail);
  exit(1);
}

static inline void check_text(const char *got, const char *want, const char *file, int line) {
  check_that(got && strcmp(got, want) == 0, file, line, "the text is", got ? got : "NULL");
}

static inline void check_code(intplane_solver *solver, int got, int want, const char *mention, const char *file,
                              int line) {
  if (got == INTPLANE_OK && want == INTPLANE_OK) return;
  const char *message = got == INTPLANE_OK ? "" : intplane_last_error(solver);
  check_that(got == want && strstr(message, mention), file, line, intplane_code_message(got), message);
}

static inline intplane_solver *new_solver(void) {
  intplane_solver *solver = NULL;
  OK(intplane_create(&solver));
  return solver;
}

/* Each of its constraints may hold several, with semicolons between. */
static inline intplane_instance instance_of(int sense, const char *objective, const char *const *constraints) {
  intplane_instance instance = INTPLANE_INIT(intplane_instance);
  instance.sense = sense;
  instance.objective = objective;
  instance.constraints = constraints;
  instance.constraint_count = 1;
  return instance;
}

static const char *const CUBIC_REGION[] = {"0 <= x <= 1000; -200 <= y <= 200; 2x + 3y <= 700"};
#define CUBIC_VALUE "-98875"
#define CUBIC_JSON \
  "{\"objective\": \"x^3 - 30xy + 2y^2\", \"constraints\": [\"0 <= x <= 1000; -200 <= y <= 200; 2x + 3y <= 700\"]}"

static inline intplane_instance cubic(void) { return instance_of(INTPLANE_MINIMIZE, "x^3 - 30xy + 2y^2", CUBIC_REGION); }

/* To solve this is to factor a number of 66 digits, so it runs until it is stopped. */
#define ENDLESS_JSON                                                                              \
  "{\"objective\": \"x + y\", \"constraints\": [\"x*y = (2^89 - 1)*(2^127 - 1)\", \"2 <= x <= 1e66\", " \
  "\"2 <= y <= 1e66\"]}"

static inline int solve_json(intplane_solver *solver, const char *instance, intplane_buffer *result) {
  return intplane_solve_json(solver, instance, strlen(instance), result);
}

static inline int mentions(intplane_buffer buffer, const char *text) {
  return strstr((const char *)buffer.data, text) != NULL;
}

/* A number from 0 to n - 1, by SplitMix64. */
static inline int64_t draw(uint64_t *state, int64_t n) {
  uint64_t z = *state += 0x9e3779b97f4a7c15u;
  z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9u;
  z = (z ^ z >> 27) * 0x94d049bb133111ebu;
  return (int64_t)((z ^ z >> 31) % (uint64_t)n);
}

#endif
