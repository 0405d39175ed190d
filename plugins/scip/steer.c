/* Branches on the narrow variables first, even where their values are whole, so that nodes soon close. */
#include <math.h>

#include "plugin.h"

enum { PRIORITY = 10000000, MAX_PROTECTED = 64 };

/* Unless this is set, the nonlinear handler branches by itself, past every rule. */
static const char EXTERNAL[] = "constraints/nonlinear/branching/external";

/* Returns the index of the variable to branch on, or -1. */
static int steer(SCIP *scip, plugin *self, const intplane_model_node *node) {
  int32_t index = -1;
  if (self->problem.state == READY) plugin_check(scip, self, intplane_model_steer(self->solver, node, &index));
  return index;
}

SCIP_RETCODE plugin_protect(SCIP *scip, plugin *self) {
  problem *p = &self->problem;
  intplane_model_node node = plugin_node(scip, self);
  for (int count = 0, i; count < MAX_PROTECTED && (i = steer(scip, self, &node)) >= 0; count++) {
    SCIP_VAR *variable = SCIPvarGetTransVar(p->variables[i]);
    if (SCIPvarGetStatus(variable) == SCIP_VARSTATUS_LOOSE) SCIP_CALL(SCIPmarkDoNotMultaggrVar(scip, variable));
    /* Any value leads to the next variable, but 0 would hide the terms that it cancels. */
    p->lower[i] = p->upper[i] = fmin(fmax(1, p->lower[i]), p->upper[i]);
  }
  return SCIP_OKAY;
}

/* The parameter is changed only while steering, and so not where the plugin declines. */
static SCIP_RETCODE set_external(SCIP *scip, problem *p, SCIP_Bool wanted) {
  SCIP_Bool was = TRUE;
  if (wanted == p->moved_external || !SCIPgetParam(scip, EXTERNAL) || SCIPisParamFixed(scip, EXTERNAL)) return SCIP_OKAY;
  SCIP_CALL(SCIPgetBoolParam(scip, EXTERNAL, &was));
  if (wanted && was) return SCIP_OKAY;
  p->moved_external = wanted;
  return SCIPsetBoolParam(scip, EXTERNAL, wanted);
}

SCIP_RETCODE plugin_plan_steering(SCIP *scip, plugin *self, const intplane_model_node *node) {
  self->problem.steering = node && steer(scip, self, node) >= 0;
  return set_external(scip, &self->problem, self->problem.steering);
}

/* Gives the active variable that stands for an original one, or NULL if there is none to branch on. */
static SCIP_RETCODE get_branchable(SCIP *scip, SCIP_VAR *original, SCIP_VAR **variable) {
  SCIP_Real scalar = 1, constant = 0;
  *variable = SCIPvarGetTransVar(original);
  SCIP_CALL(SCIPgetProbvarSum(scip, variable, &scalar, &constant));
  if (!*variable || scalar == 0 || !SCIPvarIsActive(*variable) || !SCIPvarIsIntegral(*variable) ||
      SCIPvarGetUbLocal(*variable) - SCIPvarGetLbLocal(*variable) < 0.5)
    *variable = NULL;
  return SCIP_OKAY;
}

static SCIP_RETCODE branch(SCIP *scip, SCIP_BRANCHRULE *rule, SCIP_Bool may_add_constraints, SCIP_RESULT *result) {
  plugin *self = (plugin *)SCIPbranchruleGetData(rule);
  problem *p = &self->problem;
  SCIP_VAR *variable = NULL;
  (void)may_add_constraints;
  *result = SCIP_DIDNOTRUN;
  if (!p->steering) return SCIP_OKAY;
  intplane_model_node node = plugin_node(scip, self); /* propagation may have changed it since the relaxator ran */
  int index = steer(scip, self, &node);
  if (index >= 0) SCIP_CALL(get_branchable(scip, p->variables[index], &variable));
  if (!variable) return SCIP_OKAY;
  SCIP_CALL(SCIPbranchVar(scip, variable, NULL, NULL, NULL));
  p->statistics.nsteered++;
  *result = SCIP_BRANCHED;
  return plugin_plan_steering(scip, self, NULL);
}

SCIP_RETCODE plugin_include_steer(SCIP *scip, plugin *self) {
  SCIP_BRANCHRULE *rule;
  SCIP_CALL(SCIPincludeBranchruleBasic(scip, &rule, PLUGIN_NAME, "branches toward nodes that intplane can close", PRIORITY, -1,
                                       1.0, (SCIP_BRANCHRULEDATA *)self));
  SCIP_CALL(SCIPsetBranchruleExecLp(scip, rule, branch));
  SCIP_CALL(SCIPsetBranchruleExecExt(scip, rule, branch));
  return SCIPsetBranchruleExecPs(scip, rule, branch);
}
