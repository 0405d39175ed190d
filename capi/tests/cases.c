/* The cases that every language runs, as cases.py prints them, through each call that takes a whole instance. */
#define _POSIX_C_SOURCE 200809L
#include "check.h"

enum { MAX_CASES = 200, MAX_FIELDS = 40 };
enum { STATUS, VALUE, SENSE, CUTOFF, JSON, OBJECTIVE, CONSTRAINTS };

typedef struct {
  const char *fields[MAX_FIELDS];
  intplane_instance instance;
} test_case;

static test_case cases[MAX_CASES];

static int present(const char *field) { return strcmp(field, "-") != 0; }

static int read_case(test_case *c) {
  char *line = NULL;
  size_t room = 0, count = 0;
  if (getline(&line, &room, stdin) < 0) return 0;
  for (char *field = strtok(line, "\t\n"); field && count < MAX_FIELDS; field = strtok(NULL, "\t\n"))
    c->fields[count++] = field;
  int sense = strcmp(c->fields[SENSE], "max") == 0 ? INTPLANE_MAXIMIZE : INTPLANE_MINIMIZE;
  c->instance = instance_of(sense, c->fields[OBJECTIVE], c->fields + CONSTRAINTS);
  c->instance.constraint_count = count - CONSTRAINTS;
  if (present(c->fields[CUTOFF])) c->instance.cutoff = c->fields[CUTOFF];
  return 1;
}

static void expect(const test_case *c, const char *route, int holds) {
  check_that(holds, __FILE__, __LINE__, route, c->fields[JSON]);
}

static void check_result(const test_case *c, const char *route, intplane_result result) {
  expect(c, route, strcmp(intplane_status_name(result.status), c->fields[STATUS]) == 0);
  expect(c, route, !present(c->fields[VALUE]) || strcmp(result.value, c->fields[VALUE]) == 0);
  expect(c, route, (result.ray[1] != NULL) == (result.status == INTPLANE_UNBOUNDED));
}

static void check_json(const test_case *c, const char *route, intplane_buffer json) {
  char want[2000];
  int n = snprintf(want, sizeof want, "\"status\":\"%s\"", c->fields[STATUS]);
  if (present(c->fields[VALUE])) snprintf(want + n, sizeof want - n, ",\"value\":\"%s\"", c->fields[VALUE]);
  expect(c, route, mentions(json, want));
}

/* Returns a copy of the case's FlatBuffer, at an odd address; an empty one if the case is an error. */
static intplane_buffer solve_singly(intplane_solver *solver, const test_case *c) {
  intplane_result result = INTPLANE_INIT(intplane_result);
  intplane_buffer buffer;
  int code = intplane_solve_text(solver, &c->instance, &result);
  check_result(c, "text", result);
  expect(c, "code", (code == INTPLANE_OK) == (result.status != INTPLANE_STATUS_ERROR));
  expect(c, "JSON", solve_json(solver, c->fields[JSON], &buffer) == code);
  if (code == INTPLANE_OK) check_json(c, "JSON", buffer);
  expect(c, "encode", intplane_encode(solver, &c->instance, &buffer) == code);
  if (code != INTPLANE_OK) return buffer;

  const intplane_buffer copy = {memcpy((char *)malloc(buffer.size + 1) + 1, buffer.data, buffer.size), buffer.size};
  OK(intplane_solve(solver, copy.data, copy.size, &buffer));
  CHECK((uintptr_t)buffer.data % 8 == 0);
  OK(intplane_decode(solver, buffer.data, buffer.size, &result));
  check_result(c, "FlatBuffers", result);
  return copy;
}

int main(void) {
  intplane_solver *solver = new_solver(), *decoder = new_solver();
  intplane_buffer encoded[MAX_CASES], json[MAX_CASES], results[MAX_CASES];
  size_t count = 0;
  for (; count < MAX_CASES && read_case(&cases[count]); count++) {
    encoded[count] = solve_singly(solver, &cases[count]);
    json[count] = (intplane_buffer){cases[count].fields[JSON], strlen(cases[count].fields[JSON])};
  }
  CHECK(count >= 40 && feof(stdin));

  OK(intplane_solve_json_many(solver, json, count, results));
  for (size_t i = 0; i < count; i++) check_json(&cases[i], "many in JSON", results[i]);
  OK(intplane_solve_many(solver, encoded, count, results));
  for (size_t i = 0; i < count; i++) {
    intplane_result result = INTPLANE_INIT(intplane_result);
    OK(intplane_decode(decoder, results[i].data, results[i].size, &result));
    check_result(&cases[i], "many in FlatBuffers", result);
  }
  OK(intplane_solve_many(solver, NULL, 0, NULL));
  return 0;
}
