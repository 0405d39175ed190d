/* What the parts of the plugin share. All the mathematics is behind intplane_model.h. */
#ifndef INTPLANE_PLUGIN_H
#define INTPLANE_PLUGIN_H

#ifdef INTPLANE_SCIP_RUNTIME
#include "runtime/scip.h"
#else
#include <scip/scip.h>
#include <scip/scipdefplugins.h>
#endif

#include "intplane_model.h"
#include "intplane_scip.h"

#pragma GCC visibility push(hidden)

#define PLUGIN_NAME "intplane"

/* An epigraph variable, and the constraint that it follows. */
typedef struct follower {
  int variable;
  SCIP_CONS *constraint;
  double coefficient;
} follower;

/* What lasts from the transformation of a problem to that of the next. */
typedef struct problem {
  enum { UNREAD, READY, OFF } state;
  int count; /* of the original variables, which are the model's, in SCIP's order */
  SCIP_VAR **variables;
  double *lower, *upper; /* room for a node's bounds, or a point */
  follower *followers;
  int follower_count;
  double widest[2]; /* the most values of an integer variable, and the second most; at least 1 */
  SCIP_Bool has_continuous;

  SCIP_Bool tried_whole;
  SCIP_Longint failures, wait;  /* calls in a row that were of no use, and nodes still to sit out */
  SCIP_Bool steering;           /* at the present node */
  SCIP_Bool moved_external;     /* it has changed the nonlinear handler's parameter */
  int incumbent_seen;           /* the index of the last that the heuristic saw, plus one */
  SCIP_Longint failed_moves;    /* in a row; each makes the heuristic wait longer */
  SCIP_Longint next_move;       /* the count of nodes from which the heuristic runs again */

  SCIP_INTPLANESTATISTICS statistics; /* without its strings */
  char *exact_value, *reason;
} problem;

typedef struct plugin {
  intplane_solver *solver;
  char *open_cache; /* the value of the solver's option */
  SCIP_Bool enabled;
  SCIP_Longint max_solves, min_block_points, max_work, max_moves;
  SCIP_Real tolerance;
  problem problem;
} plugin;

/* plugin.c */

/* Reads the problem if that is still to do, and sets the limits of the next call. */
SCIP_RETCODE plugin_ready(SCIP *scip, plugin *self, SCIP_Bool *ready);
/* Takes the code of a call to the library. After an error, the plugin stays out of this problem. */
SCIP_Bool plugin_check(SCIP *scip, plugin *self, int code);
/* Gives up on this problem. */
void plugin_decline(plugin *self, const char *reason);
void plugin_keep_text(char **kept, const char *text);

/* reader.c */

SCIP_RETCODE plugin_read(SCIP *scip, plugin *self);
SCIP_Bool plugin_is_integer(SCIP_VAR *variable);

/* solution.c */

/* Counts a result's work, and offers its point to SCIP. heuristic may be NULL. */
SCIP_RETCODE plugin_offer(SCIP *scip, plugin *self, const intplane_model_result *result, SCIP_HEUR *heuristic,
                          SCIP_Bool *accepted);

/* close.c */

SCIP_RETCODE plugin_include_close(SCIP *scip, plugin *self, SCIP_RELAX **relax);
/* The root, and the present node. The node's bounds last until the next call. */
intplane_model_node plugin_root(const plugin *self);
intplane_model_node plugin_node(SCIP *scip, plugin *self);

/* steer.c */

SCIP_RETCODE plugin_include_steer(SCIP *scip, plugin *self);
/* Keeps presolve from putting the variables to steer by out of reach. */
SCIP_RETCODE plugin_protect(SCIP *scip, plugin *self);
/* Decides whether to steer at the present node. With a NULL node, it does not. */
SCIP_RETCODE plugin_plan_steering(SCIP *scip, plugin *self, const intplane_model_node *node);

/* improve.c and statistics.c */

SCIP_RETCODE plugin_include_improve(SCIP *scip, plugin *self);
SCIP_RETCODE plugin_include_statistics(SCIP *scip, plugin *self);

#pragma GCC visibility pop

#endif
