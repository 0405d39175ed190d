/* The plugin's life: its parameters, its solver, and when it must stay out. */
#define _XOPEN_SOURCE 700
#include "plugin.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>

void plugin_keep_text(char **kept, const char *text) {
  free(*kept);
  *kept = text ? strdup(text) : NULL;
}

void plugin_decline(plugin *self, const char *reason) {
  self->problem.state = OFF;
  plugin_keep_text(&self->problem.reason, reason);
}

SCIP_Bool plugin_check(SCIP *scip, plugin *self, int code) {
  if (code == INTPLANE_OK) return TRUE;
  const char *message = self->solver ? intplane_last_error(self->solver) : intplane_code_message(code);
  if (code != INTPLANE_ERROR_LIMIT) SCIPwarningMessage(scip, "intplane is off for this problem: %s\n", message);
  plugin_decline(self, message);
  return FALSE;
}

/* Says why the original problem is not what SCIP is solving, or why one optimum is not what is wanted. */
static const char *unsuitable(SCIP *scip) {
  SCIP_Bool counting = FALSE;
  if (SCIPgetParam(scip, "constraints/countsols/active")) (void)SCIPgetBoolParam(scip, "constraints/countsols/active", &counting);
  if (counting) return "solutions are being counted";
  if (SCIPgetNActivePricers(scip) > 0) return "a pricer is active";
  if (SCIPgetNActiveBenders(scip) > 0) return "a Benders decomposition is active";
  if (SCIPisReoptEnabled(scip)) return "reoptimization is on";
  if (SCIPisExact(scip)) return "SCIP's exact mode is on";
  return NULL;
}

static int poll_scip(void *scip, const intplane_progress *progress) {
  (void)progress;
  return SCIPisStopped(scip) != FALSE;
}

static SCIP_Bool open_solver(SCIP *scip, plugin *self) {
  if (!self->solver && !(plugin_check(scip, self, intplane_create(&self->solver)) &&
                         plugin_check(scip, self, intplane_set_progress(self->solver, poll_scip, scip))))
    return FALSE;
  char *cache;
  if (SCIPgetStringParam(scip, "intplane/cache", &cache) != SCIP_OKAY) return TRUE;
  if (strcmp(cache, self->open_cache ? self->open_cache : "") == 0) return TRUE;
  if (intplane_set_option(self->solver, "cache", cache) == INTPLANE_OK)
    plugin_keep_text(&self->open_cache, cache);
  else
    SCIPwarningMessage(scip, "intplane/cache is ignored: %s\n", intplane_last_error(self->solver));
  return TRUE;
}

/* SCIP installs its handler for Ctrl-C at each solve, without SA_ONSTACK. It
 * would then run on a goroutine's stack, which has no room for it. */
static void move_handler_off_stack(void) {
  struct sigaction action;
  if (sigaction(SIGINT, NULL, &action) != 0 || (action.sa_flags & SA_ONSTACK)) return;
  if (action.sa_handler == SIG_DFL || action.sa_handler == SIG_IGN) return;
  action.sa_flags |= SA_ONSTACK;
  (void)sigaction(SIGINT, &action, NULL);
}

static SCIP_RETCODE set_limits(SCIP *scip, plugin *self) {
  SCIP_Real limit;
  SCIP_CALL(SCIPgetRealParam(scip, "limits/time", &limit));
  double left = limit - SCIPgetSolvingTime(scip);
  double seconds = SCIPisInfinity(scip, limit) ? 0 : left > 1e-6 ? left : 1e-6; /* 0 is no limit */
  if (plugin_check(scip, self, intplane_set_option_double(self->solver, "time_limit", seconds)))
    plugin_check(scip, self, intplane_set_option_double(self->solver, "work_limit", (double)self->max_work));
  return SCIP_OKAY;
}

SCIP_RETCODE plugin_ready(SCIP *scip, plugin *self, SCIP_Bool *ready) {
  problem *p = &self->problem;
  *ready = FALSE;
  if (!self->enabled || p->state == OFF) return SCIP_OKAY;
  const char *reason = unsuitable(scip);
  if (reason) plugin_decline(self, reason);
  if (p->state != OFF) move_handler_off_stack();
  if (p->state == UNREAD && open_solver(scip, self)) SCIP_CALL(plugin_read(scip, self));
  if (p->state == READY) SCIP_CALL(set_limits(scip, self));
  *ready = p->state == READY;
  return SCIP_OKAY;
}

static void forget_problem(problem *p) {
  free(p->variables);
  free(p->lower);
  free(p->upper);
  free(p->followers);
  free(p->exact_value);
  free(p->reason);
  *p = (problem){.state = UNREAD};
}

static plugin *plugin_of(SCIP_RELAX *relax) { return (plugin *)SCIPrelaxGetData(relax); }

/* A restart does not come here, so it keeps the model and the blocks that are remembered. */
static SCIP_RETCODE end_problem(SCIP *scip, SCIP_RELAX *relax) {
  plugin *self = plugin_of(relax);
  SCIP_CALL(plugin_plan_steering(scip, self, NULL));
  forget_problem(&self->problem);
  if (self->solver) (void)intplane_model_clear(self->solver);
  return SCIP_OKAY;
}

static SCIP_RETCODE free_plugin(SCIP *scip, SCIP_RELAX *relax) {
  plugin *self = plugin_of(relax);
  (void)scip;
  if (self->solver) (void)intplane_destroy(self->solver);
  forget_problem(&self->problem);
  free(self->open_cache);
  free(self);
  return SCIP_OKAY;
}

static SCIP_RETCODE add_count(SCIP *scip, const char *name, const char *description, SCIP_Longint *value,
                              SCIP_Longint initial, SCIP_Longint least) {
  const SCIP_Longint most = 1LL << 53;
  return SCIPaddLongintParam(scip, name, description, value, FALSE, initial, least, most, NULL, NULL);
}

static SCIP_RETCODE add_parameters(SCIP *scip, plugin *self) {
  SCIP_CALL(SCIPaddBoolParam(scip, "intplane/enabled", "should intplane be used?", &self->enabled, FALSE, TRUE, NULL, NULL));
  SCIP_CALL(add_count(scip, "intplane/maxsolves", "most two-variable solves to close one node", &self->max_solves, 10000, 1));
  SCIP_CALL(add_count(scip, "intplane/minblockpoints",
                      "points that some block must have, for more than 256 solves to be spent on a node",
                      &self->min_block_points, 1024, 1));
  SCIP_CALL(add_count(scip, "intplane/maxwork", "most work for one node, in about small products (0: no limit)",
                      &self->max_work, 1000000000, 0));
  SCIP_CALL(add_count(scip, "intplane/maxmoves", "most pair moves to try on one incumbent", &self->max_moves, 1000, 1));
  SCIP_CALL(SCIPaddRealParam(scip, "intplane/tolerance",
                             "widening of constraints with more than four decimal places (-1: numerics/feastol)",
                             &self->tolerance, FALSE, -1, -1, 1e-3, NULL, NULL));
  return SCIPaddStringParam(scip, "intplane/cache", "SQLite file that keeps solved blocks between runs (\"\": none)", NULL,
                            FALSE, "", NULL, NULL);
}

SCIP_RETCODE SCIPincludeIntplane(SCIP *scip) {
  if (!scip) return SCIP_INVALIDDATA;
  if (SCIPmajorVersion() != SCIP_VERSION_MAJOR || SCIPminorVersion() != SCIP_VERSION_MINOR) {
    SCIPwarningMessage(scip, "the intplane plugin was built for SCIP %d.%d, and this is SCIP %d.%d\n", SCIP_VERSION_MAJOR,
                       SCIP_VERSION_MINOR, SCIPmajorVersion(), SCIPminorVersion());
    return SCIP_INVALIDCALL;
  }
  if (SCIPfindRelax(scip, PLUGIN_NAME)) return SCIP_OKAY;
  if (SCIPgetStage(scip) > SCIP_STAGE_PROBLEM) {
    SCIPwarningMessage(scip, "the intplane plugin must be included before the problem is transformed\n");
    return SCIP_INVALIDCALL;
  }
  plugin *self = calloc(1, sizeof *self);
  SCIP_RELAX *relax = NULL;
  if (!self) return SCIP_NOMEMORY;
  SCIP_RETCODE code = plugin_include_close(scip, self, &relax);
  if (!relax) {
    free(self);
    return code;
  }
  SCIP_CALL(SCIPsetRelaxFree(scip, relax, free_plugin));
  SCIP_CALL(SCIPsetRelaxExit(scip, relax, end_problem));
  SCIP_CALL(code);
  SCIP_CALL(plugin_include_steer(scip, self));
  SCIP_CALL(plugin_include_improve(scip, self));
  SCIP_CALL(plugin_include_statistics(scip, self));
  return add_parameters(scip, self);
}
