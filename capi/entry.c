/* The functions of intplane.h. cgo knows no const, hence the casts. */
#include "entry.h"

#include "_cgo_export.h"
#include "intplane_model.h"

const char *intplane_version(void) { return INTPLANE_VERSION; }

int intplane_abi_version(void) { return INTPLANE_ABI_VERSION; }

const char *intplane_status_name(int status) {
  static const char *const names[] = {"error", "optimal", "infeasible", "unbounded", "cutoff", "limit",
                                      "bounded", "declined", "improved"};
  return names[status < 0 || status > INTPLANE_IMPROVED ? INTPLANE_STATUS_ERROR : status];
}

const char *intplane_code_message(int code) {
  switch (code) {
    case INTPLANE_OK: return "no error";
    case INTPLANE_ERROR_INVALID: return "invalid input";
    case INTPLANE_ERROR_LIMIT: return "input too large";
    case INTPLANE_ERROR_INTERNAL: return "internal error";
    case INTPLANE_ERROR_HANDLE: return "the handle is NULL, destroyed or of another kind";
    case INTPLANE_ERROR_BUSY: return "the handle is busy in another call: give each thread its own";
    case INTPLANE_ERROR_FORKED:
      return "intplane cannot run in a child that was forked after the library was loaded: "
             "start the child with exec (in Python, with the \"spawn\" or \"forkserver\" start method)";
    case INTPLANE_ERROR_FILE: return "a file could not be opened or written";
    default: return "unknown error code";
  }
}

static int last_error(uintptr_t handle, char **message) { ENTER(ipLastError(handle, message)); }

const char *ip_last_error(uintptr_t handle) {
  char *message = NULL;
  int code = last_error(handle, &message);
  if (code != INTPLANE_OK) return intplane_code_message(code);
  return message ? message : "";
}

const char *intplane_last_error(intplane_solver *solver) { return ip_last_error(ID(solver)); }

int ip_report(intplane_progress_callback callback, uintptr_t data, const intplane_progress *progress) {
  int stop = callback((void *)data, progress);
  ip_float_reset();
  return stop;
}

int intplane_ping(void) { ENTER(ipPing()); }

int intplane_create(intplane_solver **solver) {
  if (!solver) return INTPLANE_ERROR_INVALID;
  *solver = NULL;
  ENTER(ipCreate((uintptr_t *)solver));
}

int intplane_destroy(intplane_solver *solver) { ENTER(ipDestroy(ID(solver))); }

int intplane_set_option(intplane_solver *solver, const char *name, const char *value) {
  ENTER(ipSetOption(ID(solver), (char *)name, (char *)value));
}

int intplane_set_option_double(intplane_solver *solver, const char *name, double value) {
  ENTER(ipSetOptionDouble(ID(solver), (char *)name, value));
}

int intplane_get_option(intplane_solver *solver, const char *name, const char **value) {
  ENTER(ipGetOption(ID(solver), (char *)name, (char **)value));
}

int intplane_interrupt(intplane_solver *solver) { ENTER(ipInterrupt(ID(solver))); }

int intplane_set_progress(intplane_solver *solver, intplane_progress_callback callback, void *data) {
  ENTER(ipSetProgress(ID(solver), callback, (uintptr_t)data));
}

int intplane_cache_statistics(intplane_solver *solver, const char **json) {
  ENTER(ipCacheStatistics(ID(solver), (char **)json));
}

int intplane_solve_text(intplane_solver *solver, const intplane_instance *instance, intplane_result *result) {
  ENTER(ipSolveText(ID(solver), (intplane_instance *)instance, result));
}

int intplane_last_result(intplane_solver *solver, intplane_result *result) {
  ENTER(ipLastResult(ID(solver), result));
}

int intplane_solve_json(intplane_solver *solver, const char *instance, size_t size, intplane_buffer *result) {
  ENTER(ipSolveJSON(ID(solver), (void *)instance, size, result));
}

int intplane_solve_json_many(intplane_solver *solver, const intplane_buffer *instances, size_t count,
                             intplane_buffer *results) {
  ENTER(ipSolveJSONMany(ID(solver), (intplane_buffer *)instances, count, results));
}

int intplane_plot(intplane_solver *solver, const char *instance, size_t size, uint32_t flags,
                  intplane_buffer *svg) {
  ENTER(ipPlot(ID(solver), (void *)instance, size, flags, svg));
}

int intplane_solve(intplane_solver *solver, const void *instance, size_t size, intplane_buffer *result) {
  ENTER(ipSolve(ID(solver), (void *)instance, size, result));
}

int intplane_solve_many(intplane_solver *solver, const intplane_buffer *instances, size_t count,
                        intplane_buffer *results) {
  ENTER(ipSolveMany(ID(solver), (intplane_buffer *)instances, count, results));
}

int intplane_encode(intplane_solver *solver, const intplane_instance *instance, intplane_buffer *encoded) {
  ENTER(ipEncode(ID(solver), (intplane_instance *)instance, encoded));
}

int intplane_decode(intplane_solver *solver, const void *encoded, size_t size, intplane_result *result) {
  ENTER(ipDecode(ID(solver), (void *)encoded, size, result));
}

int intplane_last_instance(intplane_solver *solver, intplane_buffer *encoded) {
  ENTER(ipLastInstance(ID(solver), encoded));
}

int intplane_load(intplane_solver *solver, const void *instance, size_t size) {
  ENTER(ipLoad(ID(solver), (void *)instance, size));
}

int intplane_load_json(intplane_solver *solver, const char *instance, size_t size) {
  ENTER(ipLoadJSON(ID(solver), (void *)instance, size));
}

int intplane_set_objective_int64(intplane_solver *solver, int sense, const int64_t *coefficients, size_t count) {
  ENTER(ipSetObjectiveInt(ID(solver), sense, (void *)coefficients, count));
}

int intplane_set_objective_double(intplane_solver *solver, int sense, const double *coefficients, size_t count) {
  ENTER(ipSetObjectiveFloat(ID(solver), sense, (void *)coefficients, count));
}

int intplane_set_rows_int64(intplane_solver *solver, const int64_t *rows, size_t row_count) {
  ENTER(ipSetRowsInt(ID(solver), (void *)rows, row_count));
}

int intplane_set_rows_double(intplane_solver *solver, const double *rows, size_t row_count) {
  ENTER(ipSetRowsFloat(ID(solver), (void *)rows, row_count));
}

int intplane_add_constraint_int64(intplane_solver *solver, const int64_t *coefficients, size_t count,
                                  int relation) {
  ENTER(ipAddConstraintInt(ID(solver), (void *)coefficients, count, relation));
}

int intplane_add_constraint_double(intplane_solver *solver, const double *coefficients, size_t count,
                                   int relation) {
  ENTER(ipAddConstraintFloat(ID(solver), (void *)coefficients, count, relation));
}

int intplane_solve_node_int64(intplane_solver *solver, const intplane_node_int64 *node,
                              intplane_outcome_int64 *outcome) {
  ENTER(ipSolveNodeInt(ID(solver), (void *)node, outcome));
}

int intplane_solve_node_double(intplane_solver *solver, const intplane_node_double *node,
                               intplane_outcome_double *outcome) {
  ENTER(ipSolveNodeFloat(ID(solver), (void *)node, outcome));
}
