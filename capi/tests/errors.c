/* Bad input gives a code and a message, and the solver goes on working. */
#include <math.h>

#include "check.h"

static void still_works(intplane_solver *solver) {
  intplane_buffer result;
  OK(solve_json(solver, CUBIC_JSON, &result));
  CHECK(mentions(result, CUBIC_VALUE));
}

static void refused_handle(intplane_solver *solver) {
  intplane_buffer result;
  FAILS(solve_json(solver, CUBIC_JSON, &result), HANDLE, "destroyed");
  FAILS(intplane_set_option(solver, "engine", "search"), HANDLE, "destroyed");
  FAILS(intplane_solve_node_int64(solver, NULL, NULL), HANDLE, "destroyed");
  FAILS(intplane_interrupt(solver), HANDLE, "destroyed");
  FAILS(intplane_destroy(solver), HANDLE, "destroyed");
}

static void handles(void) {
  intplane_solver *solver = new_solver(), *others[300];
  CHECK_TEXT(intplane_last_error(solver), "");
  OK(intplane_destroy(solver));
  refused_handle(solver);
  for (size_t i = 0; i < COUNT(others); i++) CHECK((others[i] = new_solver()) != solver);
  refused_handle(solver);
  refused_handle(NULL);
  refused_handle((intplane_solver *)&solver);
  refused_handle((intplane_solver *)((uintptr_t)others[0] + 1));
  refused_handle((intplane_solver *)UINTPTR_MAX);
  still_works(others[0]);
  for (size_t i = 0; i < COUNT(others); i++) OK(intplane_destroy(others[i]));
  CHECK(intplane_create(NULL) == INTPLANE_ERROR_INVALID);
}

static void null_pointers(intplane_solver *solver) {
  intplane_instance instance = cubic();
  intplane_result result = INTPLANE_INIT(intplane_result);
  intplane_node_double node = INTPLANE_INIT(intplane_node_double);
  intplane_outcome_double outcome = INTPLANE_INIT(intplane_outcome_double);
  intplane_buffer buffer = {"{}", 2};
  const int codes[] = {
      intplane_set_option(solver, NULL, "1"),
      intplane_set_option(solver, "engine", NULL),
      intplane_set_option_double(solver, NULL, 1),
      intplane_get_option(solver, "engine", NULL),
      intplane_cache_statistics(solver, NULL),
      intplane_solve_text(solver, NULL, &result),
      intplane_solve_text(solver, &instance, NULL),
      intplane_last_result(solver, NULL),
      intplane_solve_json(solver, NULL, 9, &buffer),
      intplane_solve_json(solver, NULL, 0, &buffer),
      intplane_solve_json(solver, "{}", 2, NULL),
      intplane_solve_json_many(solver, NULL, 1, &buffer),
      intplane_solve_many(solver, &buffer, 1, NULL),
      intplane_plot(solver, "{}", 2, 0, NULL),
      intplane_solve(solver, NULL, 9, &buffer),
      intplane_encode(solver, NULL, &buffer),
      intplane_encode(solver, &instance, NULL),
      intplane_decode(solver, NULL, 9, &result),
      intplane_last_instance(solver, NULL),
      intplane_load(solver, NULL, 9),
      intplane_load_json(solver, NULL, 9),
      intplane_set_objective_int64(solver, INTPLANE_MINIMIZE, NULL, 3),
      intplane_set_objective_double(solver, INTPLANE_MINIMIZE, NULL, 3),
      intplane_set_rows_int64(solver, NULL, 1),
      intplane_set_rows_double(solver, NULL, 1),
      intplane_add_constraint_int64(solver, NULL, 3, INTPLANE_EQUAL),
      intplane_add_constraint_double(solver, NULL, 3, INTPLANE_EQUAL),
      intplane_solve_node_double(solver, NULL, &outcome),
      intplane_solve_node_double(solver, &node, NULL),
  };
  for (size_t i = 0; i < COUNT(codes); i++) CHECK(codes[i] == INTPLANE_ERROR_INVALID);
  const char *const hole[] = {NULL};
  instance.constraints = hole;
  FAILS(intplane_solve_text(solver, &instance, &result), INVALID, "constraints[0] is NULL");
}

static void counts_past_the_limits(intplane_solver *solver) {
  const int64_t few[3] = {0};
  intplane_buffer buffer = {few, 3};
  intplane_instance instance = cubic();
  instance.constraint_count = SIZE_MAX;
  FAILS(intplane_encode(solver, &instance, &buffer), LIMIT, "100000");
  FAILS(intplane_set_rows_int64(solver, few, SIZE_MAX / 3 + 1), LIMIT, "100000");
  FAILS(intplane_set_objective_int64(solver, INTPLANE_MINIMIZE, few, SIZE_MAX), LIMIT, "64 MB");
  FAILS(intplane_solve(solver, few, SIZE_MAX, &buffer), LIMIT, "64 MB");
  FAILS(intplane_solve_many(solver, &buffer, SIZE_MAX, &buffer), LIMIT, "limit");
  static const int64_t degree_65[66 * 67 / 2] = {[66 * 67 / 2 - 1] = 1};
  FAILS(intplane_set_objective_int64(solver, INTPLANE_MINIMIZE, degree_65, COUNT(degree_65)), LIMIT, "64");
}

static void bad_numbers(intplane_solver *solver) {
  const double nan[] = {1, NAN, 1}, infinite[] = {1, INFINITY, 1}, fine[] = {0, 1, 1};
  FAILS(intplane_set_objective_double(solver, INTPLANE_MINIMIZE, nan, 3), INVALID, "NaN");
  FAILS(intplane_set_objective_double(solver, INTPLANE_MINIMIZE, infinite, 3), INVALID, "");
  FAILS(intplane_set_rows_double(solver, nan, 1), INVALID, "NaN");
  FAILS(intplane_add_constraint_double(solver, nan, 3, INTPLANE_EQUAL), INVALID, "NaN");
  FAILS(intplane_set_objective_double(solver, 256, fine, 3), INVALID, "sense");
  FAILS(intplane_add_constraint_double(solver, fine, 3, -1), INVALID, "relation");
  intplane_node_double node = INTPLANE_INIT(intplane_node_double);
  intplane_outcome_double outcome = INTPLANE_INIT(intplane_outcome_double);
  double *const fields[] = {&node.lower[0], &node.upper[1], &node.cutoff, &node.start[0]};
  node.flags = INTPLANE_HAS_CUTOFF | INTPLANE_HAS_START;
  for (size_t i = 0; i < COUNT(fields); i++) {
    *fields[i] = NAN;
    outcome.status = INTPLANE_OPTIMAL;
    FAILS(intplane_solve_node_double(solver, &node, &outcome), INVALID, "NaN");
    CHECK(outcome.status == INTPLANE_STATUS_ERROR);
    *fields[i] = 0;
  }
  node.flags = 4;
  FAILS(intplane_solve_node_double(solver, &node, &outcome), INVALID, "flags");
}

static void struct_sizes(intplane_solver *solver) {
  struct { intplane_node_int64 known; int64_t later; } node = {{.size = 0}, 0};
  struct { intplane_outcome_int64 known; int64_t later; } outcome = {{.size = sizeof outcome}, 77};
  FAILS(intplane_solve_node_int64(solver, &node.known, &outcome.known), INVALID, "node->size is 0");
  node.known.size = sizeof node;
  OK(intplane_solve_node_int64(solver, &node.known, &outcome.known));
  CHECK(outcome.known.status == INTPLANE_OPTIMAL && outcome.known.size == sizeof outcome && outcome.later == 77);
  node.later = 1;
  FAILS(intplane_solve_node_int64(solver, &node.known, &outcome.known), INVALID, "this release lacks");
  node.known.size = UINT32_MAX;
  FAILS(intplane_solve_node_int64(solver, &node.known, &outcome.known), INVALID, "size");
  outcome.known.size = 8;
  FAILS(intplane_solve_node_int64(solver, &node.known, &outcome.known), INVALID, "outcome->size");
}

static void bad_instances(intplane_solver *solver) {
  intplane_instance instance = cubic();
  intplane_result result = INTPLANE_INIT(intplane_result);
  intplane_buffer encoded, out;
  OK(intplane_encode(solver, &instance, &encoded));
  for (size_t size = 0; size + 8 < encoded.size; size++) /* The last 8 may be padding. */
    FAILS(intplane_solve(solver, encoded.data, size, &out), INVALID, "buffer");
  CHECK(out.data == NULL && out.size == 0);
  FAILS(intplane_decode(solver, encoded.data, encoded.size, &result), INVALID, "IPLR");
  FAILS(intplane_solve(solver, CUBIC_JSON, sizeof CUBIC_JSON, &out), INVALID, "IPLN");
  FAILS(intplane_plot(solver, "{}", 2, 2, &out), INVALID, "flags");
  instance.list = INTPLANE_LIST_BEST;
  FAILS(intplane_solve_text(solver, &instance, &result), INVALID, "list_cap");
  instance.objective = "x + (y";
  FAILS(intplane_solve_text(solver, &instance, &result), INVALID, "column");
  FAILS(intplane_last_result(solver, &result), INVALID, "no last solve");
  FAILS(intplane_plot(solver, NULL, 0, 0, &out), INVALID, "no last solve");
}

/* Go cannot recover from a stack overflow, so each reader must bound its depth. */
static void deep_nesting(intplane_solver *solver) {
  static char deep[20000000];
  intplane_instance instance = instance_of(INTPLANE_MINIMIZE, deep, CUBIC_REGION);
  intplane_buffer out;
  memset(deep, '(', sizeof deep - 2);
  FAILS(intplane_encode(solver, &instance, &out), LIMIT, "200");
  memset(deep, '[', sizeof deep - 2);
  memcpy(deep, "{\"notes\":", 9);
  CHECK(solve_json(solver, deep, &out) != INTPLANE_OK);
}

static void options(intplane_solver *solver) {
  /* A name, its default, a value as typed and as read back, and one that is refused. */
  static const char *const table[][5] = {
      {"engine", "auto", " Search ", "search", "simplex"}, {"time_limit", "0", "90.5", "90.5", "-1"},
      {"work_limit", "0", "1e15", "1000000000000000", "1.5"}, {"row_tolerance", "1e-09", "0", "0", "inf"},
      {"threads", "0", "3", "3", "many"}, {"reuse_nested", "false", "ON", "true", "maybe"},
      {"cache_memory", "0", "1e6", "1000000", "1"}, {"cache_size", "0", "2000000", "2000000", "nan"},
  };
  const char *value;
  for (size_t i = 0; i < COUNT(table); i++) {
    OK(intplane_get_option(solver, table[i][0], &value));
    CHECK_TEXT(value, table[i][1]);
    OK(intplane_set_option(solver, table[i][0], table[i][2]));
    FAILS(intplane_set_option(solver, table[i][0], table[i][4]), INVALID, table[i][0]);
    OK(intplane_get_option(solver, table[i][0], &value));
    CHECK_TEXT(value, table[i][3]);
  }
  OK(intplane_set_option_double(solver, "time_limit", INFINITY));
  OK(intplane_set_option_double(solver, "work_limit", 1e30));
  FAILS(intplane_set_option_double(solver, "time_limit", NAN), INVALID, "NaN");
  FAILS(intplane_set_option_double(solver, "cache", 1), INVALID, "path");
  FAILS(intplane_set_option(solver, "timelimit", "1"), INVALID, "time_limit");
}

int main(void) {
  CHECK_TEXT(intplane_version(), INTPLANE_VERSION);
  CHECK(intplane_abi_version() == INTPLANE_ABI_VERSION && intplane_ping() == INTPLANE_OK);
  CHECK_TEXT(intplane_status_name(-1), "error");
  handles();
  void (*const tests[])(intplane_solver *) = {null_pointers, counts_past_the_limits, bad_numbers,
                                              struct_sizes,  bad_instances,          deep_nesting, options};
  for (size_t i = 0; i < COUNT(tests); i++) {
    intplane_solver *solver = new_solver();
    tests[i](solver);
    still_works(solver);
    OK(intplane_destroy(solver));
  }
  return 0;
}
