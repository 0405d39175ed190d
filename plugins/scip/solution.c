/* Gives an exact point to SCIP, whose check has the last word. */
#include <math.h>
#include <string.h>

#include "plugin.h"

/* Each pass moves a variable by at most 2^pass times SCIP's rounding error in its constraint. */
enum { MAX_PASSES = 8 };

/* Gives the amount by which SCIP, in doubles, finds a constraint above its right side, or (negative) below its left. */
static SCIP_RETCODE get_excess(SCIP *scip, SCIP_CONS *constraint, SCIP_SOL *solution, double *excess, SCIP_Bool *is_equation) {
  const char *type = SCIPconshdlrGetName(SCIPconsGetHdlr(constraint));
  SCIP_Real activity = 0, lower = 0, upper = 0;
  if (strcmp(type, "nonlinear") == 0) {
    SCIP_CALL(SCIPgetExprActivityNonlinear(scip, constraint, solution, &activity));
    lower = SCIPgetLhsNonlinear(constraint);
    upper = SCIPgetRhsNonlinear(constraint);
  } else if (strcmp(type, "linear") == 0) {
    activity = SCIPgetActivityLinear(scip, constraint, solution);
    lower = SCIPgetLhsLinear(scip, constraint);
    upper = SCIPgetRhsLinear(scip, constraint);
  }
  *excess = SCIPisInfinity(scip, fabs(activity)) ? 0 : activity - fmax(lower, fmin(activity, upper));
  *is_equation = lower == upper;
  return SCIP_OKAY;
}

/* An epigraph variable's constraint holds exactly, so any excess that SCIP sees
 * there is its own rounding error, and the variable is moved by that. It is never
 * moved to satisfy another constraint: that could cost more than a rounding error,
 * and the point would no longer be the node's optimum. */
static SCIP_RETCODE absorb_rounding(SCIP *scip, const problem *p, SCIP_SOL *solution, int pass, SCIP_Bool *moved) {
  *moved = FALSE;
  for (int i = 0; i < p->follower_count; i++) {
    const follower *f = &p->followers[i];
    double excess;
    SCIP_Bool is_equation;
    SCIP_CALL(get_excess(scip, f->constraint, solution, &excess, &is_equation));
    if (excess == 0) continue;
    SCIP_VAR *variable = p->variables[f->variable];
    double step = ldexp(excess / f->coefficient, is_equation ? 0 : pass);
    SCIP_CALL(SCIPsetSolVal(scip, solution, variable, SCIPgetSolVal(scip, solution, variable) - step));
    *moved = TRUE;
  }
  return SCIP_OKAY;
}

static SCIP_RETCODE check(SCIP *scip, const problem *p, SCIP_SOL *solution, SCIP_Bool *accepted) {
  SCIP_Bool moved = TRUE;
  for (int pass = 0; moved; pass++) {
    SCIP_CALL(SCIPcheckSolOrig(scip, solution, accepted, FALSE, FALSE));
    if (*accepted || pass == MAX_PASSES) break;
    SCIP_CALL(absorb_rounding(scip, p, solution, pass, &moved));
  }
  return SCIP_OKAY;
}

static SCIP_Bool fits(SCIP *scip, const intplane_model_result *result) {
  if (!(result->flags & INTPLANE_HAS_POINT) || (result->flags & INTPLANE_POINT_INEXACT)) return FALSE;
  for (size_t i = 0; i < result->variable_count; i++)
    if (SCIPisInfinity(scip, fabs(result->point[i]))) return FALSE;
  return !SCIPisInfinity(scip, fabs(result->value));
}

/* The solution is an original one: a transformed one would need values for the
 * auxiliary variables, and could be refused for what presolve or symmetry handling removed. */
SCIP_RETCODE plugin_offer(SCIP *scip, plugin *self, const intplane_model_result *result, SCIP_HEUR *heuristic,
                          SCIP_Bool *accepted) {
  problem *p = &self->problem;
  SCIP_SOL *solution;
  SCIP_Bool stored; /* false for a duplicate too, so it says nothing of feasibility */
  p->statistics.nsolves += result->solves;
  p->statistics.nreuses += result->reuses;
  *accepted = FALSE;
  if (!fits(scip, result)) return SCIP_OKAY;
  SCIP_CALL(SCIPcreateOrigSol(scip, &solution, heuristic));
  for (int i = 0; i < p->count; i++) SCIP_CALL(SCIPsetSolVal(scip, solution, p->variables[i], result->point[i]));
  SCIP_CALL(check(scip, p, solution, accepted));
  if (*accepted) return SCIPaddSolFree(scip, &solution, &stored);
  p->statistics.nrejected++;
  return SCIPfreeSol(scip, &solution);
}
