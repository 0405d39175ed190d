/* Whole instances: lists, limits, pictures, dumps and the cache. It writes files where it is run. */
#define _POSIX_C_SOURCE 200809L
#include <sys/stat.h>
#include <unistd.h>

#include "check.h"

static intplane_result solve(intplane_solver *solver, intplane_instance instance, int encoded) {
  intplane_result result = INTPLANE_INIT(intplane_result);
  intplane_buffer buffer;
  if (encoded) {
    OK(intplane_encode(solver, &instance, &buffer));
    OK(intplane_solve(solver, buffer.data, buffer.size, &buffer));
    OK(intplane_decode(solver, buffer.data, buffer.size, &result));
  } else {
    OK(intplane_solve_text(solver, &instance, &result));
  }
  return result;
}

/* Gives the list as "x,y=value ...", which text and FlatBuffers must agree on. */
static void check_list(intplane_solver *solver, intplane_instance instance, const char *want, int more) {
  for (int encoded = 0; encoded < 2; encoded++) {
    const intplane_result result = solve(solver, instance, encoded);
    char got[200] = "";
    for (const intplane_candidate *c = result.list; c != result.list + result.list_count; c++)
      sprintf(got + strlen(got), "%s,%s=%s ", c->point[0], c->point[1], c->value);
    CHECK_TEXT(got, want);
    CHECK(!!(result.flags & INTPLANE_MORE) == more);
  }
}

static void lists(intplane_solver *solver) {
  const char *const taxicab[] = {"x^3 + y^3 = 87539319; 1 <= x <= y <= 1000"};
  intplane_instance instance = instance_of(INTPLANE_MINIMIZE, NULL, taxicab);
  instance.list = INTPLANE_LIST_OPTIMA;
  check_list(solver, instance, "167,436=0 228,423=0 255,414=0 ", 0);
  instance.list_cap = 2;
  check_list(solver, instance, "167,436=0 228,423=0 ", 1);

  const char *const apart[] = {"0 <= a <= 9; 0 <= b <= 9; a != b"};
  instance = instance_of(INTPLANE_MAXIMIZE, "a + b/2", apart);
  instance.variables[0] = "b";
  instance.variables[1] = "a";
  instance.list = INTPLANE_LIST_BEST;
  instance.list_cap = 3;
  check_list(solver, instance, "8,9=13 7,9=25/2 9,8=25/2 ", 1);
}

static void one_variable(intplane_solver *solver) {
  const char *const range[] = {"-5 <= n <= 5"};
  intplane_instance instance = instance_of(INTPLANE_MINIMIZE, "(n - 2)^2", range);
  instance.start[0] = "4";
  for (int encoded = 0; encoded < 2; encoded++) {
    const intplane_result result = solve(solver, instance, encoded);
    CHECK_TEXT(result.variables[0], "n");
    CHECK_TEXT(result.variables[1], "");
    CHECK_TEXT(result.point[0], "2");
    CHECK_TEXT(result.point[1], "0");
    CHECK(result.ray[0] == NULL && result.list_count == 0 && (result.flags & INTPLANE_GUARANTEED));
  }
}

static void limits(intplane_solver *solver) {
  static const char *const options[][2] = {{"time_limit", "0.01"}, {"work_limit", "10000"}};
  for (size_t i = 0; i < COUNT(options); i++) {
    intplane_buffer json;
    intplane_result result = INTPLANE_INIT(intplane_result);
    OK(intplane_set_option(solver, options[i][0], options[i][1]));
    OK(solve_json(solver, ENDLESS_JSON, &json));
    OK(intplane_last_result(solver, &result));
    CHECK(result.status == INTPLANE_LIMIT && result.message[0]);
    OK(intplane_set_option(solver, options[i][0], "0"));
  }
}

static void pictures(intplane_solver *solver) {
  intplane_buffer svg;
  OK(intplane_plot(solver, CUBIC_JSON, strlen(CUBIC_JSON), 0, &svg));
  CHECK(mentions(svg, "<svg") && mentions(svg, "</svg>") && strlen(svg.data) == svg.size);
  char *plain = strdup(svg.data);
  OK(solve_json(solver, CUBIC_JSON, &svg));
  OK(intplane_plot(solver, NULL, 0, 0, &svg));
  CHECK_TEXT(svg.data, plain);
  OK(intplane_plot(solver, NULL, 0, INTPLANE_PLOT_CELLS, &svg));
  CHECK(svg.size > strlen(plain));
  free(plain);
}

/* Leaves three files in dumps/, which the suite replays with the command. */
static void dumps(intplane_solver *solver) {
  const intplane_node_int64 node = {.size = sizeof node, .lower = {0, 0}, .upper = {10, 10}};
  intplane_outcome_int64 outcome = INTPLANE_INIT(intplane_outcome_int64);
  intplane_buffer json = {CUBIC_JSON, strlen(CUBIC_JSON)}, result;
  OK(intplane_set_option(solver, "dump", "dumps"));
  CHECK(mkdir("elsewhere", 0777) == 0 && chdir("elsewhere") == 0);
  OK(solve_json(solver, CUBIC_JSON, &result));
  OK(intplane_load_json(solver, json.data, json.size));
  OK(intplane_solve_node_int64(solver, &node, &outcome));
  OK(intplane_solve_json_many(solver, &json, 1, &result));

  /* Go's copy of the environment still has the old PWD. */
  OK(intplane_set_option(solver, "dump", "gone"));
  CHECK(rmdir("gone") == 0 && chdir("..") == 0);
  FAILS(solve_json(solver, CUBIC_JSON, &result), FILE, "elsewhere/gone");
}

static int solve_costly(intplane_solver *solver) {
  const char *const box[] = {"1 <= x <= 8890181; 1 <= y <= 8890181"};
  const intplane_instance instance = instance_of(INTPLANE_MINIMIZE, "(x^2 - 109y^2)^2", box);
  intplane_result result = INTPLANE_INIT(intplane_result);
  OK(intplane_solve_text(solver, &instance, &result));
  CHECK_TEXT(result.value, "9");
  return (result.flags & INTPLANE_CACHED) != 0;
}

static void cache(intplane_solver *solver) {
  const char *json;
  OK(intplane_cache_statistics(solver, &json));
  CHECK_TEXT(json, "{}");
  OK(intplane_set_option(solver, "cache", ":memory:"));
  CHECK(!solve_costly(solver) && solve_costly(solver) && access(":memory:", F_OK) != 0);
  OK(intplane_set_option(solver, "cache", ""));
  CHECK(!solve_costly(solver));

  intplane_solver *first = new_solver();
  OK(intplane_set_option(first, "cache", "solved.db"));
  CHECK(!solve_costly(first));
  OK(intplane_destroy(first));
  OK(intplane_set_option(solver, "cache", "solved.db"));
  CHECK(solve_costly(solver));

  FILE *notes = fopen("notes.txt", "w");
  CHECK(notes && fputs("This file is not a cache.\n", notes) >= 0 && fclose(notes) == 0);
  FAILS(intplane_set_option(solver, "cache", "notes.txt"), FILE, "notes.txt");
  OK(intplane_cache_statistics(solver, &json));
  CHECK(strstr(json, "\"file_hits\":1,") != NULL);
}

int main(void) {
  void (*const tests[])(intplane_solver *) = {one_variable, limits, dumps, cache, lists, pictures};
  for (size_t i = 0; i < COUNT(tests); i++) {
    intplane_solver *solver = new_solver();
    tests[i](solver);
    OK(intplane_destroy(solver));
  }
  return 0;
}
