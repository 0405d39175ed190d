/* Improves each new incumbent by exact moves in pairs of integer variables. */
#include <math.h>

#include "plugin.h"

enum {
  PRIORITY = -30000,
  /* If no variable has WIDE_VALUES, the moves wait for NARROW_WAIT nodes, and so cost an easy model nothing. */
  WIDE_VALUES = 8,
  NARROW_WAIT = 200
};

static SCIP_Bool is_due(SCIP *scip, const problem *p) {
  SCIP_Longint nodes = SCIPgetNTotalNodes(scip);
  return SCIPgetBestSol(scip) && SCIPsolGetIndex(SCIPgetBestSol(scip)) + 1 != p->incumbent_seen && nodes >= p->next_move &&
         (p->state == UNREAD || p->widest[0] >= WIDE_VALUES || nodes >= NARROW_WAIT);
}

static SCIP_RETCODE improve(SCIP *scip, SCIP_HEUR *heuristic, SCIP_HEURTIMING timing, SCIP_Bool node_is_infeasible,
                            SCIP_RESULT *result) {
  plugin *self = (plugin *)SCIPheurGetData(heuristic);
  problem *p = &self->problem;
  intplane_model_result answer = {.size = sizeof answer};
  SCIP_Bool ready = FALSE, accepted = FALSE;
  (void)timing, (void)node_is_infeasible;
  *result = SCIP_DIDNOTRUN;
  if (!p->statistics.solved && is_due(scip, p)) SCIP_CALL(plugin_ready(scip, self, &ready));
  if (!ready || !is_due(scip, p)) return SCIP_OKAY;
  SCIP_SOL *incumbent = SCIPgetBestSol(scip);
  int before = SCIPsolGetIndex(incumbent);
  SCIP_Bool is_finite = TRUE;
  for (int i = 0; i < p->count; i++) {
    p->lower[i] = SCIPgetSolVal(scip, incumbent, p->variables[i]);
    is_finite = is_finite && !SCIPisInfinity(scip, fabs(p->lower[i]));
  }
  if (is_finite && plugin_check(scip, self, intplane_model_improve(self->solver, p->lower, self->max_moves, &answer)))
    SCIP_CALL(plugin_offer(scip, self, &answer, heuristic, &accepted));
  p->incumbent_seen = SCIPsolGetIndex(SCIPgetBestSol(scip)) + 1;
  SCIP_Bool improved = accepted && p->incumbent_seen != before + 1;
  p->statistics.nimproved += improved;
  if (!improved) p->next_move = p->failed_moves++ * SCIPgetNTotalNodes(scip) / 4 + SCIPgetNTotalNodes(scip);
  else p->failed_moves = 0;
  *result = improved ? SCIP_FOUNDSOL : SCIP_DIDNOTFIND;
  return SCIP_OKAY;
}

SCIP_RETCODE plugin_include_improve(SCIP *scip, plugin *self) {
  SCIP_HEUR *heuristic;
  SCIP_HEURTIMING timing = SCIP_HEURTIMING_BEFORENODE | SCIP_HEURTIMING_AFTERLPNODE | SCIP_HEURTIMING_AFTERPSEUDONODE;
  return SCIPincludeHeurBasic(scip, &heuristic, PLUGIN_NAME, "moves pairs of integer variables to their exact optimum", '2',
                              PRIORITY, 1, 0, -1, timing, FALSE, improve, (SCIP_HEURDATA *)self);
}
