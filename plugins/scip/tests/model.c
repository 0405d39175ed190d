/* The model path of the C interface, apart from SCIP. The argument is a directory for dumps. */
#include <math.h>

#include "check.h"
#include "intplane_model.h"

#define ARRAY(type, ...) ((const type[]){__VA_ARGS__})
#define POLYNOMIAL(coefficients, counts, factors) \
  (&(intplane_polynomial){COUNT(ARRAY_OF(double, coefficients)), ARRAY_OF(double, coefficients), \
                          ARRAY_OF(int32_t, counts), ARRAY_OF(int32_t, factors)})
#define ARRAY_OF(type, list) ARRAY(type, UNPACK list)
#define UNPACK(...) __VA_ARGS__

enum { X, Y, Z, T };
static const double INF = INTPLANE_INFINITY;

/* Minimises t >= x^3 - 30xy + 2y^2 + 900z, with x + y <= 20z. */
static intplane_solver *plant(void) {
  intplane_solver *solver = new_solver();
  OK(intplane_model_add_variable(solver, "x", INTPLANE_INTEGER, 0, 1e6));
  OK(intplane_model_add_variable(solver, "y", INTPLANE_INTEGER, 0, 1e6));
  OK(intplane_model_add_variable(solver, "z", INTPLANE_INTEGER, 0, 40));
  OK(intplane_model_add_variable(solver, "t", INTPLANE_CONTINUOUS, -INF, INF));
  OK(intplane_model_set_objective(solver, INTPLANE_MINIMIZE, POLYNOMIAL((1), (1), (T))));
  OK(intplane_model_add_constraint(solver, "room", POLYNOMIAL((1, 1, -20), (1, 1, 1), (X, Y, Z)), -1e4, 0));
  OK(intplane_model_add_constraint(solver, NULL, POLYNOMIAL((1, -30, 2, 900, -1), (3, 2, 2, 1, 1), (X, X, X, X, Y, Y, Y, Z, T)),
                                   -INF, 0));
  return solver;
}

static void test_services(const char *dumps) {
  intplane_solver *solver = plant();
  intplane_model_result result = INTPLANE_INIT(intplane_model_result);
  intplane_model_node node = INTPLANE_INIT(intplane_model_node);
  int32_t index;
  double coefficient;

  OK(intplane_model_epigraph(solver, T, &index, &coefficient));
  CHECK(index == 1 && coefficient == -1);
  OK(intplane_model_epigraph(solver, X, &index, &coefficient));
  CHECK(index == -1);

  OK(intplane_set_option(solver, "dump", dumps));
  node.lower = ARRAY(double, 0, 0, 5, -INF);
  node.upper = ARRAY(double, INF, INF, 5, INF);
  OK(intplane_model_close(solver, &node, &result));
  CHECK(result.status == INTPLANE_OPTIMAL && result.value == -24875 && result.bound == -24875 && result.solves == 1);
  OK(intplane_set_option(solver, "dump", ""));

  node.flags = INTPLANE_HAS_CUTOFF;
  node.cutoff = -24875;
  OK(intplane_model_close(solver, &node, &result));
  CHECK(result.status == INTPLANE_CUTOFF && !result.point && result.reuses == 1);

  OK(intplane_model_close(solver, NULL, &result));
  CHECK(result.variable_count == 4 && result.point[X] == 74 && result.point[Z] == 31);
  CHECK_TEXT(result.exact_point[T], "-182764");

  node = (intplane_model_node){.size = sizeof node, .max_solves = 10};
  OK(intplane_model_close(solver, &node, &result));
  CHECK(result.status == INTPLANE_BOUNDED && result.bound == -210937 && strstr(result.message, "x, y, z"));
  OK(intplane_model_steer(solver, &node, &index));
  CHECK(index == Z);

  OK(intplane_model_improve(solver, ARRAY(double, 1.0000001, 1, 5, 1e9), 0, &result));
  CHECK(result.status == INTPLANE_IMPROVED && result.value <= -24875 && result.point[T] == result.value);
  OK(intplane_model_improve(solver, result.point, 0, &result));
  CHECK(result.status == INTPLANE_DECLINED);
  OK(intplane_destroy(solver));
}

/* (x - 2^60 - 1)^2 + 1/3 is least at a number that no double holds, and an expansion in doubles would miss it. */
static void test_exactness(void) {
  intplane_solver *solver = new_solver();
  intplane_model_result result = INTPLANE_INIT(intplane_model_result);
  int32_t gap, third;
  OK(intplane_model_add_variable(solver, NULL, INTPLANE_INTEGER, 0, 0x1p61));
  OK(intplane_model_define(solver, POLYNOMIAL((1, -0x1p60, -1), (1, 0, 0), (X)), &gap));
  OK(intplane_model_define_number(solver, "1/3", &third));
  OK(intplane_model_set_objective(solver, INTPLANE_MINIMIZE, POLYNOMIAL((1, 1), (2, 1), (gap, gap, third))));
  OK(intplane_model_close(solver, NULL, &result));
  CHECK_TEXT(result.exact_point[X], "1152921504606846977");
  CHECK_TEXT(result.exact_value, "1/3");
  CHECK((result.flags & INTPLANE_POINT_INEXACT) && (result.flags & INTPLANE_VALUE_INEXACT));
  CHECK(fma(3, result.bound, -1) < 0 && result.bound > 0.3333333333);

  OK(intplane_model_clear(solver));
  OK(intplane_model_add_variable(solver, NULL, INTPLANE_INTEGER, 0, INF));
  OK(intplane_model_set_objective(solver, INTPLANE_MAXIMIZE, POLYNOMIAL((1), (1), (X))));
  OK(intplane_model_close(solver, NULL, &result));
  CHECK(result.status == INTPLANE_UNBOUNDED && result.ray[X] > 0);

  OK(intplane_set_option(solver, "row_tolerance", "1e-6"));
  OK(intplane_model_add_constraint(solver, NULL, POLYNOMIAL((0.5), (1), (X)), -INF, 1e7));
  OK(intplane_model_close(solver, NULL, &result));
  CHECK(result.value == 2e7 && !(result.flags & INTPLANE_WIDENED));
  OK(intplane_model_add_constraint(solver, NULL, POLYNOMIAL((0.1 + 0.2), (1), (X)), -INF, 3));
  OK(intplane_model_close(solver, NULL, &result));
  CHECK(result.value == 10 && (result.flags & INTPLANE_WIDENED));
  OK(intplane_destroy(solver));
}

static void test_errors(void) {
  intplane_solver *solver = plant();
  intplane_model_result result = INTPLANE_INIT(intplane_model_result);
  intplane_model_node node = INTPLANE_INIT(intplane_model_node);
  int32_t power, index;
  FAILS(intplane_model_add_variable(solver, NULL, 2, 0, 1), INVALID, "type 2");
  FAILS(intplane_model_add_variable(solver, NULL, INTPLANE_INTEGER, NAN, 1), INVALID, "NaN");
  FAILS(intplane_model_add_variable(solver, NULL, INTPLANE_INTEGER, INF, INF), INVALID, "infinity");
  FAILS(intplane_model_set_objective(solver, INTPLANE_MINIMIZE, NULL), INVALID, "NULL");
  FAILS(intplane_model_set_objective(solver, 7, POLYNOMIAL((1), (1), (X))), INVALID, "sense");
  FAILS(intplane_model_add_constraint(solver, NULL, POLYNOMIAL((1), (1), (4)), 0, 0), INVALID, "factor 4");
  FAILS(intplane_model_add_constraint(solver, NULL, POLYNOMIAL((1), (1), (-1)), 0, 0), INVALID, "factor -1");
  FAILS(intplane_model_add_constraint(solver, NULL, POLYNOMIAL((1), (-1), (X)), 0, 0), INVALID, "negative");
  FAILS(intplane_model_add_constraint(solver, NULL, POLYNOMIAL((INFINITY), (1), (X)), 0, 0), INVALID, "infinite");
  FAILS(intplane_model_define_number(solver, "1/0", &index), INVALID, "");
  OK(intplane_model_define(solver, POLYNOMIAL((1, 1, 1, 1, 1), (1, 1, 1, 1, 0), (X, Y, Z, T)), &power));
  for (int i = 0; i < 3; i++) OK(intplane_model_define(solver, POLYNOMIAL((1), (2), (power, power)), &power));
  FAILS(intplane_model_define(solver, POLYNOMIAL((1), (2), (power, power)), &index), LIMIT, "100000 terms");
  FAILS(intplane_model_close(solver, NULL, NULL), INVALID, "NULL");
  FAILS(intplane_model_improve(solver, NULL, 0, &result), INVALID, "NULL");
  FAILS(intplane_model_steer(solver, NULL, NULL), INVALID, "NULL");
  node.lower = ARRAY(double, 0, NAN, 0, 0);
  FAILS(intplane_model_close(solver, &node, &result), INVALID, "NaN");
  node = (intplane_model_node){.size = 8};
  FAILS(intplane_model_steer(solver, &node, &index), INVALID, "size");
  OK(intplane_model_close(solver, NULL, &result));
  CHECK(result.value == -182764);
  OK(intplane_destroy(solver));
}

int main(int count, char **arguments) {
  CHECK(count == 2);
  test_services(arguments[1]);
  test_exactness();
  test_errors();
  return 0;
}
