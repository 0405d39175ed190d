/* Hands SCIP's original problem to the library. Presolve disguises polynomials, so the transformed one is not read. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "plugin.h"

enum {
  MAX_DEGREE = 64,
  MAX_DEPTH = 200,
  MAX_VISITS = 4000000, /* to expressions; one that is shared is visited once for each use */
  /* A linear model with more variables has no small blocks that SCIP would find hard. */
  MAX_LINEAR_VARIABLES = 64
};

/* The polynomials being built, as three stacks. One that is nested is built on
 * top of the term that needs it, and is popped once the library has named it. */
typedef struct reader {
  SCIP *scip;
  intplane_solver *solver;
  double *coefficients;
  int32_t *counts, *factors;
  size_t terms, used, room;
  long visits;
  int depth;
  SCIP_Bool out_of_memory;
} reader;

typedef struct mark {
  size_t terms, used;
} mark;

/* Each function below that returns SCIP_Bool says whether what it read is a polynomial that the library took. */

static SCIP_Bool reserve(reader *r) {
  if (r->terms < r->room && r->used < r->room) return TRUE;
  size_t room = 2 * r->room + 64;
  double *coefficients = realloc(r->coefficients, room * sizeof *coefficients);
  if (coefficients) r->coefficients = coefficients;
  int32_t *counts = realloc(r->counts, room * sizeof *counts);
  if (counts) r->counts = counts;
  int32_t *factors = realloc(r->factors, room * sizeof *factors);
  if (factors) r->factors = factors;
  if (coefficients && counts && factors) r->room = room;
  else r->out_of_memory = TRUE;
  return r->room == room;
}

static SCIP_Bool push_term(reader *r, double coefficient) {
  if (!reserve(r)) return FALSE;
  r->coefficients[r->terms] = coefficient;
  r->counts[r->terms++] = 0;
  return TRUE;
}

static SCIP_Bool push_factor(reader *r, int32_t factor) {
  if (!reserve(r)) return FALSE;
  r->factors[r->used++] = factor;
  r->counts[r->terms - 1]++;
  return TRUE;
}

static mark top(const reader *r) { return (mark){r->terms, r->used}; }

/* Pops the polynomial above a mark. It lasts until the next push. */
static intplane_polynomial pop(reader *r, mark from) {
  intplane_polynomial p = {r->terms - from.terms, r->coefficients + from.terms, r->counts + from.terms, r->factors + from.used};
  r->terms = from.terms;
  r->used = from.used;
  return p;
}

/* Turns the polynomial above a mark into a factor of the term below it. */
static SCIP_Bool pop_as_factor(reader *r, mark from) {
  intplane_polynomial p = pop(r, from);
  int32_t identifier;
  return intplane_model_define(r->solver, &p, &identifier) == INTPLANE_OK && push_factor(r, identifier);
}

/* A number is a factor of its own, since multiplying it into the coefficient would round. */
static SCIP_Bool push_number(reader *r, double value) {
  mark from = top(r);
  return value == 1 || (push_term(r, value) && pop_as_factor(r, from));
}

static SCIP_Bool push_variable(reader *r, SCIP_VAR *variable) {
  if (SCIPvarGetStatus(variable) == SCIP_VARSTATUS_NEGATED) {
    mark from = top(r);
    return push_term(r, SCIPvarGetNegationConstant(variable)) && push_term(r, -1) &&
           push_variable(r, SCIPvarGetNegationVar(variable)) && pop_as_factor(r, from);
  }
  int index = SCIPvarGetProbindex(variable);
  return SCIPvarGetStatus(variable) == SCIP_VARSTATUS_ORIGINAL && index >= 0 && push_factor(r, index);
}

static SCIP_Bool push_factors(reader *r, SCIP_EXPR *expression);

static SCIP_Bool push_terms(reader *r, SCIP_EXPR *expression) {
  if (!SCIPisExprSum(r->scip, expression)) return push_term(r, 1) && push_factors(r, expression);
  for (int i = 0; i < SCIPexprGetNChildren(expression); i++)
    if (!push_term(r, SCIPgetCoefsExprSum(expression)[i]) || !push_factors(r, SCIPexprGetChildren(expression)[i]))
      return FALSE;
  return push_term(r, SCIPgetConstantExprSum(expression));
}

static SCIP_Bool push_nested(reader *r, SCIP_EXPR *expression) {
  mark from = top(r);
  return push_terms(r, expression) && pop_as_factor(r, from);
}

static SCIP_Bool push_power(reader *r, SCIP_EXPR *base, double exponent) {
  if (!(exponent >= 0 && exponent <= MAX_DEGREE) || exponent != floor(exponent)) return FALSE;
  if (exponent == 0) return TRUE;
  if (!(SCIPisExprVar(r->scip, base) ? push_factors(r, base) : push_nested(r, base))) return FALSE;
  for (int i = 1; i < exponent; i++)
    if (!push_factor(r, r->factors[r->used - 1])) return FALSE;
  return TRUE;
}

static SCIP_Bool push_product(reader *r, SCIP_EXPR *product) {
  for (int i = 0; i < SCIPexprGetNChildren(product); i++)
    if (!push_factors(r, SCIPexprGetChildren(product)[i])) return FALSE;
  return push_number(r, SCIPgetCoefExprProduct(product));
}

/* Multiplies the top term by an expression. */
static SCIP_Bool push_factors(reader *r, SCIP_EXPR *expression) {
  SCIP_Bool taken = FALSE;
  if (++r->visits > MAX_VISITS || r->depth == MAX_DEPTH) return FALSE;
  r->depth++;
  if (SCIPisExprVar(r->scip, expression))
    taken = push_variable(r, SCIPgetVarExprVar(expression));
  else if (SCIPisExprValue(r->scip, expression))
    taken = push_number(r, SCIPgetValueExprValue(expression));
  else if (SCIPisExprPower(r->scip, expression))
    taken = push_power(r, SCIPexprGetChildren(expression)[0], SCIPgetExponentExprPow(expression));
  else if (SCIPisExprProduct(r->scip, expression))
    taken = push_product(r, expression);
  else if (SCIPisExprSum(r->scip, expression))
    taken = push_nested(r, expression);
  r->depth--;
  return taken;
}

static SCIP_Bool is_of_type(SCIP_CONS *constraint, const char *type) {
  return strcmp(SCIPconshdlrGetName(SCIPconsGetHdlr(constraint)), type) == 0;
}

static SCIP_Bool is_row(SCIP_CONS *c) {
  return is_of_type(c, "linear") || is_of_type(c, "setppc") || is_of_type(c, "logicor") || is_of_type(c, "knapsack") ||
         is_of_type(c, "varbound");
}

static SCIP_Bool push_row(reader *r, SCIP_CONS *row, double *lower, double *upper) {
  SCIP_Bool counted, listed = FALSE, valued = FALSE, has_lower, has_upper;
  int count;
  if (SCIPgetConsNVars(r->scip, row, &count, &counted) != SCIP_OKAY || !counted) return FALSE;
  SCIP_VAR **variables = malloc(((size_t)count + 1) * sizeof *variables);
  double *values = malloc(((size_t)count + 1) * sizeof *values);
  SCIP_Bool taken = variables && values && SCIPgetConsVars(r->scip, row, variables, count, &listed) == SCIP_OKAY &&
                    SCIPgetConsVals(r->scip, row, values, count, &valued) == SCIP_OKAY && listed && valued;
  for (int i = 0; taken && i < count; i++) taken = push_term(r, values[i]) && push_variable(r, variables[i]);
  free(variables);
  free(values);
  *lower = SCIPconsGetLhs(r->scip, row, &has_lower);
  *upper = SCIPconsGetRhs(r->scip, row, &has_upper);
  return taken && has_lower && has_upper;
}

/* SCIP's infinity is a parameter, and the library's is not. */
static double extended(SCIP *scip, double x) { return SCIPisInfinity(scip, fabs(x)) ? copysign(HUGE_VAL, x) : x; }

/* To leave out a constraint is always safe: see intplane_model.h. */
static SCIP_Bool add_constraint(reader *r, SCIP_CONS *constraint) {
  double lower = 0, upper = 0;
  SCIP_Bool taken = FALSE;
  if (!SCIPconsIsChecked(constraint) || SCIPconsIsModifiable(constraint) || SCIPconsIsLocal(constraint)) return FALSE;
  if (is_of_type(constraint, "nonlinear")) {
    lower = SCIPgetLhsNonlinear(constraint);
    upper = SCIPgetRhsNonlinear(constraint);
    taken = push_terms(r, SCIPgetExprNonlinear(constraint));
  } else if (is_row(constraint)) {
    taken = push_row(r, constraint, &lower, &upper);
  }
  intplane_polynomial p = pop(r, (mark){0, 0});
  return taken && intplane_model_add_constraint(r->solver, SCIPconsGetName(constraint), &p, extended(r->scip, lower),
                                                extended(r->scip, upper)) == INTPLANE_OK;
}

SCIP_Bool plugin_is_integer(SCIP_VAR *variable) { return SCIPvarGetType(variable) <= SCIP_VARTYPE_INTEGER; }

static int add_variables(reader *r, problem *p) {
  int code = INTPLANE_OK;
  p->widest[0] = p->widest[1] = 1;
  for (int i = 0; code == INTPLANE_OK && i < p->count; i++) {
    SCIP_VAR *variable = p->variables[i];
    double lower = extended(r->scip, SCIPvarGetLbOriginal(variable)), upper = extended(r->scip, SCIPvarGetUbOriginal(variable));
    SCIP_Bool integer = plugin_is_integer(variable);
    double width = integer ? upper - lower + 1 : 1;
    p->widest[1] = fmax(p->widest[1], fmin(p->widest[0], width));
    p->widest[0] = fmax(p->widest[0], width);
    p->has_continuous = p->has_continuous || (!integer && lower != upper);
    code = intplane_model_add_variable(r->solver, SCIPvarGetName(variable), integer ? INTPLANE_INTEGER : INTPLANE_CONTINUOUS,
                                       lower, upper);
  }
  return code;
}

static int add_objective(reader *r, const problem *p) {
  push_term(r, SCIPgetOrigObjoffset(r->scip));
  for (int i = 0; i < p->count; i++)
    if (SCIPvarGetObj(p->variables[i]) != 0 && push_term(r, SCIPvarGetObj(p->variables[i]))) push_factor(r, i);
  intplane_polynomial objective = pop(r, (mark){0, 0});
  int sense = SCIPgetObjsense(r->scip) == SCIP_OBJSENSE_MAXIMIZE ? INTPLANE_MAXIMIZE : INTPLANE_MINIMIZE;
  return intplane_model_set_objective(r->solver, sense, &objective);
}

/* added has the constraints that the library took, by its numbers. */
static int find_followers(intplane_solver *solver, problem *p, SCIP_CONS **added) {
  int code = INTPLANE_OK;
  for (int i = 0; code == INTPLANE_OK && i < p->count; i++) {
    int32_t index = -1;
    double coefficient = 0;
    if (!plugin_is_integer(p->variables[i])) code = intplane_model_epigraph(solver, i, &index, &coefficient);
    if (index >= 0) p->followers[p->follower_count++] = (follower){i, added[index], coefficient};
  }
  return code;
}

static int add_model(reader *r, plugin *self, SCIP_CONS **added) {
  problem *p = &self->problem;
  double tolerance = self->tolerance < 0 ? SCIPfeastol(r->scip) : self->tolerance;
  int code = intplane_model_clear(r->solver), count = 0;
  if (code == INTPLANE_OK) code = intplane_set_option_double(r->solver, "row_tolerance", tolerance);
  if (code == INTPLANE_OK) code = add_variables(r, p);
  if (code == INTPLANE_OK) code = add_objective(r, p);
  for (int i = 0; code == INTPLANE_OK && i < SCIPgetNOrigConss(r->scip); i++) {
    SCIP_CONS *constraint = SCIPgetOrigConss(r->scip)[i];
    if (add_constraint(r, constraint)) added[count++] = constraint;
    else p->statistics.nleftout++;
  }
  return code == INTPLANE_OK ? find_followers(r->solver, p, added) : code;
}

/* Says why the problem is not worth reading. */
static const char *hopeless(SCIP *scip) {
  SCIP_Bool has_integer = FALSE, is_linear = TRUE;
  for (int i = 0; i < SCIPgetNOrigVars(scip); i++) has_integer = has_integer || plugin_is_integer(SCIPgetOrigVars(scip)[i]);
  for (int i = 0; i < SCIPgetNOrigConss(scip); i++) is_linear = is_linear && !is_of_type(SCIPgetOrigConss(scip)[i], "nonlinear");
  if (!has_integer) return "the model has no integer variable";
  if (is_linear && SCIPgetNOrigVars(scip) > MAX_LINEAR_VARIABLES) return "the model is linear, with more than 64 variables";
  return NULL;
}

SCIP_RETCODE plugin_read(SCIP *scip, plugin *self) {
  problem *p = &self->problem;
  const char *reason = hopeless(scip);
  if (reason) {
    plugin_decline(self, reason);
    return SCIP_OKAY;
  }
  size_t count = (size_t)(p->count = SCIPgetNOrigVars(scip));
  p->variables = calloc(count, sizeof *p->variables);
  p->lower = calloc(count, sizeof *p->lower);
  p->upper = calloc(count, sizeof *p->upper);
  p->followers = calloc(count, sizeof *p->followers);
  SCIP_CONS **added = calloc((size_t)SCIPgetNOrigConss(scip) + 1, sizeof *added);
  reader r = {.scip = scip, .solver = self->solver};
  SCIP_Bool allocated = p->variables && p->lower && p->upper && p->followers && added && reserve(&r);
  if (allocated) {
    memcpy(p->variables, SCIPgetOrigVars(scip), count * sizeof *p->variables);
    if (plugin_check(scip, self, add_model(&r, self, added))) p->state = READY;
  }
  if (!allocated || r.out_of_memory) plugin_decline(self, "there is not enough memory");
  free(added);
  free(r.coefficients);
  free(r.counts);
  free(r.factors);
  return SCIP_OKAY;
}
