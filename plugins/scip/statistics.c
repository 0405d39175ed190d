/* Reports what the plugin did: in SCIP's statistics, and to a caller. */
#include <math.h>

#include "plugin.h"

enum { POSITION = 12500 }; /* among SCIP's tables: after the branching rules and heuristics */

/* Evaluates the best solution exactly, as a node with every integer variable fixed. If
 * a constraint was left out, it may hold a continuous variable at another value. */
static void evaluate_best(SCIP *scip, plugin *self) {
  problem *p = &self->problem;
  SCIP_SOL *best = SCIPgetBestSol(scip);
  intplane_model_node node = plugin_root(self);
  intplane_model_result result = {.size = sizeof result};
  plugin_keep_text(&p->exact_value, NULL);
  if (!best || (p->statistics.nleftout > 0 && p->has_continuous)) return;
  for (int i = 0; i < p->count; i++) {
    double value = round(SCIPgetSolVal(scip, best, p->variables[i]));
    p->lower[i] = plugin_is_integer(p->variables[i]) ? value : -HUGE_VAL;
    p->upper[i] = plugin_is_integer(p->variables[i]) ? value : HUGE_VAL;
  }
  node.lower = p->lower;
  node.upper = p->upper;
  if (intplane_set_option_double(self->solver, "time_limit", 0) == INTPLANE_OK &&
      intplane_model_close(self->solver, &node, &result) == INTPLANE_OK && result.status == INTPLANE_OPTIMAL)
    plugin_keep_text(&p->exact_value, result.exact_value);
}

static SCIP_INTPLANESTATISTICS statistics_of(SCIP *scip, plugin *self) {
  problem *p = &self->problem;
  if (p->state == READY && !p->statistics.solved) evaluate_best(scip, self);
  SCIP_INTPLANESTATISTICS s = p->statistics;
  s.exactvalue = p->exact_value;
  s.reason = p->reason ? p->reason : s.solved ? "" : self->enabled ? "it has not been called" : "intplane/enabled is FALSE";
  return s;
}

SCIP_RETCODE SCIPgetStatisticsIntplane(SCIP *scip, SCIP_INTPLANESTATISTICS *statistics) {
  if (!scip || !statistics || statistics->size < sizeof *statistics) return SCIP_INVALIDDATA;
  SCIP_RELAX *relax = SCIPfindRelax(scip, PLUGIN_NAME);
  if (!relax) return SCIP_PLUGINNOTFOUND;
  size_t size = statistics->size;
  *statistics = statistics_of(scip, (plugin *)SCIPrelaxGetData(relax));
  statistics->size = size;
  return SCIP_OKAY;
}

static SCIP_RETCODE print(SCIP *scip, SCIP_TABLE *table, FILE *file) {
  SCIP_INTPLANESTATISTICS s = statistics_of(scip, (plugin *)SCIPtableGetData(table));
  SCIPinfoMessage(scip, file,
                  "Intplane           :     Closed    Bounded   Declined    Steered   Improved   Rejected     Solves     Reuses"
                  "    LeftOut\n  counts           : %10lld %10lld %10lld %10lld %10lld %10lld %10lld %10lld %10d\n",
                  s.nclosed, s.nbounded, s.ndeclined, s.nsteered, s.nimproved, s.nrejected, s.nsolves, s.nreuses, s.nleftout);
  if (s.solved) SCIPinfoMessage(scip, file, "  whole model      : solved exactly\n");
  else SCIPinfoMessage(scip, file, "  whole model      : declined: %s\n", s.reason);
  if (s.exactvalue) SCIPinfoMessage(scip, file, "  exact value      : %s\n", s.exactvalue);
  return SCIP_OKAY;
}

static SCIP_RETCODE collect(SCIP *scip, SCIP_TABLE *table, SCIP_DATATREE *tree) {
  SCIP_INTPLANESTATISTICS s = statistics_of(scip, (plugin *)SCIPtableGetData(table));
  const struct {
    const char *name;
    SCIP_Longint value;
  } counts[] = {{"closed", s.nclosed},   {"bounded", s.nbounded},   {"declined", s.ndeclined},
                {"steered", s.nsteered}, {"improved", s.nimproved}, {"rejected", s.nrejected},
                {"solves", s.nsolves},   {"reuses", s.nreuses},     {"left_out", s.nleftout}};
  for (size_t i = 0; i < sizeof counts / sizeof *counts; i++)
    SCIP_CALL(SCIPinsertDatatreeLong(scip, tree, counts[i].name, counts[i].value));
  SCIP_CALL(SCIPinsertDatatreeBool(scip, tree, "solved", s.solved));
  if (s.exactvalue) SCIP_CALL(SCIPinsertDatatreeString(scip, tree, "exact_value", s.exactvalue));
  return SCIPinsertDatatreeString(scip, tree, "reason", s.reason);
}

SCIP_RETCODE plugin_include_statistics(SCIP *scip, plugin *self) {
  return SCIPincludeTable(scip, PLUGIN_NAME, "what intplane closed, or why it declined", TRUE, NULL, NULL, NULL, NULL, NULL, NULL,
                          print, collect, (SCIP_TABLEDATA *)self, POSITION, SCIP_STAGE_PRESOLVING);
}
