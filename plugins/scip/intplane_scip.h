/* intplane as a plugin for SCIP 10. See docs/plugins.md for its parameters. */
#ifndef INTPLANE_SCIP_H
#define INTPLANE_SCIP_H

#ifndef INTPLANE_SCIP_RUNTIME
#include <scip/scip.h>
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* Adds the plugin: a presolver, relaxators, a branching rule, a heuristic and a
 * statistics table, all named for intplane. Call it before the problem is
 * transformed. A second call does nothing. Copies of the SCIP do not get it. */
SCIP_RETCODE SCIPincludeIntplane(SCIP *scip);

/* What the plugin has done for the present problem. */
typedef struct SCIP_IntplaneStatistics {
  size_t size;            /* set this to the struct's sizeof */
  SCIP_Bool solved;       /* it closed the whole model, so exactvalue is proved optimal in exact arithmetic */
  int nleftout;           /* constraints that are no polynomials, and that it left to SCIP's check */
  SCIP_Longint nclosed;   /* nodes; the whole model counts as one */
  SCIP_Longint nbounded;  /* nodes whose bound it raised */
  SCIP_Longint ndeclined; /* nodes where it looked, and could do neither */
  SCIP_Longint nsteered;  /* branchings */
  SCIP_Longint nimproved; /* incumbents that pair moves improved, and SCIP accepted */
  SCIP_Longint nrejected; /* points that SCIP's check refused */
  SCIP_Longint nsolves;   /* blocks solved */
  SCIP_Longint nreuses;   /* blocks whose answer was remembered */
  const char *exactvalue; /* of the best solution, such as "893/10000", or NULL if that is not known */
  const char *reason;     /* why it did not close the whole model, or "" */
} SCIP_INTPLANESTATISTICS;

/* The strings last until the next call of this function or of a solve. */
SCIP_RETCODE SCIPgetStatisticsIntplane(SCIP *scip, SCIP_INTPLANESTATISTICS *statistics);

#ifdef __cplusplus
}
#endif

#endif
