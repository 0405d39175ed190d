/* The functions of intplane_model.h. cgo knows no const, hence the casts. */
#include "entry.h"

#include "_cgo_export.h"
#include "intplane_model.h"

int intplane_model_clear(intplane_solver *solver) { ENTER(ipModelClear(ID(solver))); }

int intplane_model_add_variable(intplane_solver *solver, const char *name, int type, double lower, double upper) {
  ENTER(ipModelAddVariable(ID(solver), (char *)name, type, lower, upper));
}

int intplane_model_define(intplane_solver *solver, const intplane_polynomial *polynomial, int32_t *identifier) {
  ENTER(ipModelDefine(ID(solver), (intplane_polynomial *)polynomial, identifier));
}

int intplane_model_define_number(intplane_solver *solver, const char *number, int32_t *identifier) {
  ENTER(ipModelDefineNumber(ID(solver), (char *)number, identifier));
}

int intplane_model_set_objective(intplane_solver *solver, int sense, const intplane_polynomial *objective) {
  ENTER(ipModelSetObjective(ID(solver), sense, (intplane_polynomial *)objective));
}

int intplane_model_add_constraint(intplane_solver *solver, const char *name, const intplane_polynomial *polynomial,
                                  double lower, double upper) {
  ENTER(ipModelAddConstraint(ID(solver), (char *)name, (intplane_polynomial *)polynomial, lower, upper));
}

int intplane_model_epigraph(intplane_solver *solver, int32_t variable, int32_t *constraint, double *coefficient) {
  ENTER(ipModelEpigraph(ID(solver), variable, constraint, coefficient));
}

int intplane_model_close(intplane_solver *solver, const intplane_model_node *node, intplane_model_result *result) {
  ENTER(ipModelClose(ID(solver), (intplane_model_node *)node, result));
}

int intplane_model_steer(intplane_solver *solver, const intplane_model_node *node, int32_t *variable) {
  ENTER(ipModelSteer(ID(solver), (intplane_model_node *)node, variable));
}

int intplane_model_improve(intplane_solver *solver, const double *point, int64_t max_solves,
                           intplane_model_result *result) {
  ENTER(ipModelImprove(ID(solver), (void *)point, max_solves, result));
}

int intplane_model_add_text(intplane_solver *solver, int sense, const char *objective,
                            const char *const *constraints, size_t count) {
  ENTER(ipModelAddText(ID(solver), sense, (char *)objective, (char **)constraints, count));
}
