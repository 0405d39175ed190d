/* Closes the whole model as a presolver, and closes or bounds nodes as a relaxator.
 *
 * The library solves the original problem within the node's bounds on the integer
 * variables. That is a superset of the node, whatever presolve did. So the node
 * is cut off if the superset is empty, or cannot beat the incumbent, or SCIP's
 * check accepts its optimum. Otherwise that optimum is only a bound. */
#include <math.h>

#include "plugin.h"

enum {
  /* Before every presolver of SCIP, so that its floating-point reductions play no part in the answer. */
  PRESOLVER_PRIORITY = 100000000,
  /* Before the LP, where presolving is off. */
  ROOT_PRIORITY = 1,
  /* After the LP, which prunes a node for less than it costs to enumerate it. */
  NODE_PRIORITY = -1,
  /* After k calls in a row of no use, k^2 nodes are sat out, up to this. */
  MAX_WAIT = 1000,
  /* A call that runs out of work counts as this many. */
  LIMIT_FAILURES = 8
};

intplane_model_node plugin_root(const plugin *self) {
  return (intplane_model_node){.size = sizeof(intplane_model_node), .max_solves = self->max_solves,
                               .min_block_points = self->min_block_points};
}

/* An aggregated variable's bound may be a little off a whole number. The nearest one loses no integer. */
static double whole(SCIP *scip, double bound, double infinite) {
  return SCIPisInfinity(scip, fabs(bound)) || fabs(bound) >= INTPLANE_INFINITY ? infinite : round(bound);
}

intplane_model_node plugin_node(SCIP *scip, plugin *self) {
  problem *p = &self->problem;
  intplane_model_node node = plugin_root(self);
  for (int i = 0; i < p->count; i++) {
    SCIP_VAR *variable = plugin_is_integer(p->variables[i]) ? SCIPvarGetTransVar(p->variables[i]) : NULL;
    p->lower[i] = variable ? whole(scip, SCIPcomputeVarLbLocal(scip, variable), -HUGE_VAL) : -HUGE_VAL;
    p->upper[i] = variable ? whole(scip, SCIPcomputeVarUbLocal(scip, variable), HUGE_VAL) : HUGE_VAL;
  }
  node.lower = p->lower;
  node.upper = p->upper;
  node.cutoff = SCIPgetPrimalbound(scip);
  if (!SCIPisInfinity(scip, fabs(node.cutoff)) && fabs(node.cutoff) < INTPLANE_INFINITY) node.flags = INTPLANE_HAS_CUTOFF;
  return node;
}

/* After an error, the result is that of a decline. */
static SCIP_RETCODE close_node(SCIP *scip, plugin *self, const intplane_model_node *node, intplane_model_result *result,
                               SCIP_Bool *closed) {
  SCIP_Bool accepted = FALSE;
  *result = (intplane_model_result){.size = sizeof *result};
  if (plugin_check(scip, self, intplane_model_close(self->solver, node, result)) && result->status != INTPLANE_UNBOUNDED)
    SCIP_CALL(plugin_offer(scip, self, result, NULL, &accepted));
  *closed = result->status == INTPLANE_INFEASIBLE || result->status == INTPLANE_CUTOFF ||
            (result->status == INTPLANE_OPTIMAL && accepted);
  self->problem.statistics.nclosed += *closed;
  return SCIP_OKAY;
}

static SCIP_Bool may_be_wide(const plugin *self) {
  const problem *p = &self->problem;
  return p->state == READY && p->widest[0] * p->widest[1] >= (double)self->min_block_points;
}

static void count_use(problem *p, SCIP_Longint failures) {
  p->failures = failures ? p->failures + failures : 0;
  p->wait = p->failures * p->failures < MAX_WAIT ? p->failures * p->failures : MAX_WAIT;
}

static const char *why_open(const intplane_model_result *result) {
  if (result->status == INTPLANE_OPTIMAL) return "SCIP's check refused the optimum of the polynomial constraints";
  if (result->status == INTPLANE_UNBOUNDED) return "the polynomial constraints leave the objective unbounded";
  return result->message;
}

/* Tries the original bounds, once. There is no cutoff, so that the exact value is learnt. */
static SCIP_RETCODE close_whole(SCIP *scip, plugin *self, SCIP_RESULT *outcome) {
  problem *p = &self->problem;
  intplane_model_node root = plugin_root(self);
  intplane_model_result result;
  SCIP_Bool ready = FALSE;
  *outcome = SCIP_DIDNOTRUN;
  if (!p->tried_whole) SCIP_CALL(plugin_ready(scip, self, &ready));
  if (!ready) return SCIP_OKAY;
  SCIP_CALL(close_node(scip, self, &root, &result, &p->statistics.solved));
  /* If it was SCIP that stopped the call, the solve may be resumed, and then this is tried again. */
  p->tried_whole = result.status != INTPLANE_LIMIT || !SCIPisStopped(scip);
  if (p->statistics.solved) {
    *outcome = SCIP_CUTOFF;
    plugin_keep_text(&p->reason, NULL);
    plugin_keep_text(&p->exact_value, result.exact_value);
    SCIPverbMessage(scip, SCIP_VERBLEVEL_NORMAL, NULL, "intplane solved the model: %s%s\n",
                    p->exact_value ? "the exact optimal value is " : "it is infeasible", p->exact_value ? p->exact_value : "");
  } else if (p->state == READY) {
    plugin_keep_text(&p->reason, why_open(&result));
    if (result.status == INTPLANE_LIMIT && p->tried_whole) count_use(p, LIMIT_FAILURES);
  }
  return SCIP_OKAY;
}

static SCIP_RETCODE presolve(SCIP *scip, SCIP_PRESOL *presolver, int rounds, SCIP_PRESOLTIMING timing, int a, int b, int c,
                             int d, int e, int f, int g, int h, int i, int j, int *k, int *l, int *m, int *n, int *o, int *q,
                             int *r, int *s, int *t, int *u, SCIP_RESULT *result) {
  /* The counts of reductions, made by others and to be made here. */
  (void)rounds, (void)timing, (void)a, (void)b, (void)c, (void)d, (void)e, (void)f, (void)g, (void)h, (void)i, (void)j;
  (void)k, (void)l, (void)m, (void)n, (void)o, (void)q, (void)r, (void)s, (void)t, (void)u;
  plugin *self = (plugin *)SCIPpresolGetData(presolver);
  SCIP_Bool is_first = !self->problem.tried_whole;
  SCIP_CALL(close_whole(scip, self, result));
  return is_first && *result != SCIP_CUTOFF && may_be_wide(self) ? plugin_protect(scip, self) : SCIP_OKAY;
}

static SCIP_RETCODE relax_root(SCIP *scip, SCIP_RELAX *relaxator, SCIP_Real *lower_bound, SCIP_RESULT *result) {
  (void)lower_bound;
  *result = SCIP_DIDNOTRUN;
  return SCIPinProbing(scip) ? SCIP_OKAY : close_whole(scip, (plugin *)SCIPrelaxGetData(relaxator), result);
}

static SCIP_RETCODE relax_node(SCIP *scip, plugin *self, SCIP_Real *lower_bound, SCIP_RESULT *result) {
  problem *p = &self->problem;
  intplane_model_node node = plugin_node(scip, self);
  intplane_model_result answer;
  SCIP_Bool closed, raised = FALSE;
  SCIP_CALL(close_node(scip, self, &node, &answer, &closed));
  if (closed) {
    *result = SCIP_CUTOFF;
    count_use(p, 0);
    return SCIP_OKAY;
  }
  if ((answer.flags & INTPLANE_HAS_BOUND) && !SCIPisInfinity(scip, fabs(answer.bound))) {
    *lower_bound = SCIPtransformObj(scip, answer.bound);
    *result = SCIP_SUCCESS;
    raised = *lower_bound > SCIPgetLocalLowerbound(scip);
  }
  p->statistics.nbounded += raised;
  p->statistics.ndeclined += !raised;
  if (answer.status == INTPLANE_DECLINED || answer.status == INTPLANE_BOUNDED)
    SCIP_CALL(plugin_plan_steering(scip, self, &node));
  count_use(p, answer.status == INTPLANE_LIMIT ? LIMIT_FAILURES : !raised && !p->steering);
  return SCIP_OKAY;
}

static SCIP_RETCODE relax(SCIP *scip, SCIP_RELAX *relaxator, SCIP_Real *lower_bound, SCIP_RESULT *result) {
  plugin *self = (plugin *)SCIPrelaxGetData(relaxator);
  problem *p = &self->problem;
  SCIP_Bool ready = FALSE;
  *result = SCIP_DIDNOTRUN;
  /* In probing the objective may be another, and the node is not one of the tree. */
  if (SCIPinProbing(scip)) return SCIP_OKAY;
  /* If no block can be wide, SCIP's search is left just as it would be. */
  if (p->state == READY && !may_be_wide(self)) return SCIP_OKAY;
  SCIP_CALL(plugin_plan_steering(scip, self, NULL));
  if (p->wait > 0) p->wait--;
  else SCIP_CALL(plugin_ready(scip, self, &ready));
  return ready ? relax_node(scip, self, lower_bound, result) : SCIP_OKAY;
}

SCIP_RETCODE plugin_include_close(SCIP *scip, plugin *self, SCIP_RELAX **relaxator) {
  SCIP_PRESOL *presolver;
  SCIP_RELAX *root;
  SCIP_CALL(SCIPincludeRelaxBasic(scip, relaxator, PLUGIN_NAME, "solves a node exactly, in blocks of two integer variables",
                                  NODE_PRIORITY, 1, relax, (SCIP_RELAXDATA *)self));
  SCIP_CALL(SCIPincludeRelaxBasic(scip, &root, PLUGIN_NAME "root", "does the work of the intplane presolver, if that is off",
                                  ROOT_PRIORITY, 0, relax_root, (SCIP_RELAXDATA *)self));
  return SCIPincludePresolBasic(scip, &presolver, PLUGIN_NAME, "solves the model exactly, in blocks of two integer variables",
                                PRESOLVER_PRIORITY, -1, SCIP_PRESOLTIMING_FAST, presolve, (SCIP_PRESOLDATA *)self);
}
