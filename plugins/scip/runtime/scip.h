/* Stands in for SCIP's headers where the plugin joins a SCIP that is already loaded.
 *
 * PySCIPOpt's wheel has a SCIP under a name of its own, and no headers. So here each
 * function is a pointer, which intplane_scip_bind fills in. tests/declarations.c
 * checks every declaration against the real headers. */
#ifndef INTPLANE_RUNTIME_SCIP_H
#define INTPLANE_RUNTIME_SCIP_H

#include <stdio.h>

typedef struct Scip SCIP;
typedef struct SCIP_Branchrule SCIP_BRANCHRULE;
typedef struct SCIP_BranchruleData SCIP_BRANCHRULEDATA;
typedef struct SCIP_Cons SCIP_CONS;
typedef struct SCIP_Conshdlr SCIP_CONSHDLR;
typedef struct SCIP_Datatree SCIP_DATATREE;
typedef struct SCIP_Expr SCIP_EXPR;
typedef struct SCIP_Heur SCIP_HEUR;
typedef struct SCIP_HeurData SCIP_HEURDATA;
typedef struct SCIP_Node SCIP_NODE;
typedef struct SCIP_Param SCIP_PARAM;
typedef struct SCIP_ParamData SCIP_PARAMDATA;
typedef struct SCIP_Presol SCIP_PRESOL;
typedef struct SCIP_PresolData SCIP_PRESOLDATA;
typedef struct SCIP_Relax SCIP_RELAX;
typedef struct SCIP_RelaxData SCIP_RELAXDATA;
typedef struct SCIP_Sol SCIP_SOL;
typedef struct SCIP_Table SCIP_TABLE;
typedef struct SCIP_TableData SCIP_TABLEDATA;
typedef struct SCIP_Var SCIP_VAR;

#define TYPE(name, definition) typedef definition name;
#define CONSTANT(name, value) enum { name = value };
#include "constants.h"
#undef TYPE
#undef CONSTANT

#include "callbacks.h"

#define FUNCTION(result, name, arguments) extern __attribute__((visibility("hidden"))) result(*name) arguments;
#include "functions.h"
#undef FUNCTION

#define SCIP_CALL(call)                   \
  do {                                    \
    SCIP_RETCODE code_ = (call);          \
    if (code_ != SCIP_OKAY) return code_; \
  } while (0)

#endif
