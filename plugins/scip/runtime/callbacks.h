/* The types of SCIP's callbacks, as functions.h names them. */
typedef SCIP_RETCODE branch_exec(SCIP *, SCIP_BRANCHRULE *, SCIP_Bool, SCIP_RESULT *);
typedef SCIP_RETCODE heur_exec(SCIP *, SCIP_HEUR *, SCIP_HEURTIMING, SCIP_Bool, SCIP_RESULT *);
typedef SCIP_RETCODE param_event(SCIP *, SCIP_PARAM *);
typedef SCIP_RETCODE presol_exec(SCIP *, SCIP_PRESOL *, int, SCIP_PRESOLTIMING, int, int, int, int, int, int, int, int, int, int,
                                 int *, int *, int *, int *, int *, int *, int *, int *, int *, int *, SCIP_RESULT *);
typedef SCIP_RETCODE relax_event(SCIP *, SCIP_RELAX *);
typedef SCIP_RETCODE relax_exec(SCIP *, SCIP_RELAX *, SCIP_Real *, SCIP_RESULT *);
typedef SCIP_RETCODE table_collect(SCIP *, SCIP_TABLE *, SCIP_DATATREE *);
typedef SCIP_RETCODE table_event(SCIP *, SCIP_TABLE *);
typedef SCIP_RETCODE table_output(SCIP *, SCIP_TABLE *, FILE *);
