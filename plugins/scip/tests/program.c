/* The plugin in a C program, on what no file format gives: nested expressions, negated variables and special rows. */
#include <scip/scipdefplugins.h>

#include "check.h"
#include "intplane_scip.h"

#define MUST(call) CHECK((call) == SCIP_OKAY)

static SCIP_VAR *add_variable(SCIP *scip, const char *name, double lower, double upper, double cost, SCIP_VARTYPE type) {
  SCIP_VAR *variable, *held;
  MUST(SCIPcreateVarBasic(scip, &variable, name, lower, upper, cost, type));
  MUST(SCIPaddVar(scip, variable));
  held = variable;
  MUST(SCIPreleaseVar(scip, &held));
  return variable;
}

static void add(SCIP *scip, SCIP_CONS *constraint) {
  MUST(SCIPaddCons(scip, constraint));
  MUST(SCIPreleaseCons(scip, &constraint));
}

/* Twice the objective, or INT64_MAX outside the constraints. */
static int64_t twice(int64_t x, int64_t y, int64_t a, int64_t b) {
  int64_t u = 3 * x - 7 * y + 40 * a + 1, v = x + y - 500;
  if (a + b > 1 || x - 100 * (1 - b) > 200 || 5 * (1 - a) + 3 * b > 7) return INT64_MAX;
  return 2 * u * u + v * v * (1 + b) + 14 * a - 6 * b + 3;
}

int main(void) {
  SCIP *scip;
  SCIP_CONS *c;
  SCIP_EXPR *f;
  SCIP_VAR *not_a, *not_b;
  SCIP_INTPLANESTATISTICS report = {.size = sizeof report};
  MUST(SCIPcreate(&scip));
  MUST(SCIPincludeDefaultPlugins(scip));
  CHECK(SCIPgetStatisticsIntplane(scip, &report) == SCIP_PLUGINNOTFOUND);
  MUST(SCIPincludeIntplane(scip));
  MUST(SCIPincludeIntplane(scip));
  MUST(SCIPsetIntParam(scip, "display/verblevel", 0));
  MUST(SCIPcreateProbBasic(scip, "program"));
  MUST(SCIPaddOrigObjoffset(scip, 1.5));
  add_variable(scip, "t", -SCIPinfinity(scip), SCIPinfinity(scip), 1, SCIP_VARTYPE_CONTINUOUS);
  SCIP_VAR *x = add_variable(scip, "x", 0, 500, 0, SCIP_VARTYPE_INTEGER);
  SCIP_VAR *y = add_variable(scip, "y", 0, 500, 0, SCIP_VARTYPE_INTEGER);
  SCIP_VAR *a = add_variable(scip, "a", 0, 1, 7, SCIP_VARTYPE_BINARY);
  SCIP_VAR *b = add_variable(scip, "b", 0, 1, -3, SCIP_VARTYPE_BINARY);
  MUST(SCIPgetNegatedVar(scip, a, &not_a));
  MUST(SCIPgetNegatedVar(scip, b, &not_b));
  MUST(SCIPparseExpr(scip, &f, "(3*<x> - 7*<y> + 40*<a> + 1)^2 + 0.5*(<x> + <y> - 500)^2*(1 + <b>) - <t>", NULL, NULL, NULL));
  MUST(SCIPcreateConsBasicNonlinear(scip, &c, "cost", f, -SCIPinfinity(scip), 0));
  MUST(SCIPreleaseExpr(scip, &f));
  add(scip, c);
  MUST(SCIPcreateConsBasicSetpack(scip, &c, "pack", 2, (SCIP_VAR *[]){a, b}));
  add(scip, c);
  MUST(SCIPcreateConsBasicVarbound(scip, &c, "link", x, not_b, -100, -SCIPinfinity(scip), 200));
  add(scip, c);
  MUST(SCIPcreateConsBasicKnapsack(scip, &c, "sack", 2, (SCIP_VAR *[]){not_a, b}, (SCIP_Longint[]){5, 3}, 7));
  add(scip, c);
  MUST(SCIPsolve(scip));

  int64_t best = INT64_MAX;
  for (int i = 0; i < 501 * 501 * 4; i++) {
    int64_t value = twice(i / 4 % 501, i / 4 / 501, i & 1, i >> 1 & 1);
    best = value < best ? value : best;
  }
  char wanted[32];
  snprintf(wanted, sizeof wanted, best % 2 ? "%lld/2" : "%lld", (long long)(best % 2 ? best : best / 2));
  MUST(SCIPgetStatisticsIntplane(scip, &report));
  CHECK(SCIPgetStatus(scip) == SCIP_STATUS_OPTIMAL && report.solved && report.nleftout == 0);
  CHECK_TEXT(report.exactvalue, wanted);
  SCIP_SOL *s = SCIPgetBestSol(scip);
  CHECK(twice(llround(SCIPgetSolVal(scip, s, x)), llround(SCIPgetSolVal(scip, s, y)), llround(SCIPgetSolVal(scip, s, a)),
              llround(SCIPgetSolVal(scip, s, b))) == best);
  MUST(SCIPfree(&scip));
  return 0;
}
