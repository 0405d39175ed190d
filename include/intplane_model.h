/* The model path: load a polynomial model in any number of variables once, then
 * ask at each node of a tree search what can be solved there.
 *
 * A solver holds one model, apart from its problem in the plane. The rules of
 * intplane.h hold here, and so do the solver's options, cache, progress callback
 * and intplane_interrupt. A time or work limit applies to each call as a whole, and
 * the option dump writes each block that is solved.
 *
 * A variable that its bounds fix is a number. A continuous variable that occurs
 * only linearly, in the objective and in one constraint, is an epigraph variable:
 * it follows from the others. What is left splits into independent blocks. A node
 * closes if each block has at most two integer variables, once a few narrow ones
 * (those with few values left) are enumerated.
 *
 * A host may leave out any constraint that it cannot state here. Bounds, and the
 * statuses INTPLANE_INFEASIBLE and INTPLANE_CUTOFF, then still hold, but the host
 * must check each point before it accepts it or closes the node.
 */
#ifndef INTPLANE_MODEL_H
#define INTPLANE_MODEL_H

#include "intplane.h"

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Building a model. A call that fails changes nothing. ---- */

/* A sum of term_count terms. Term i is coefficients[i] times the next
 * factor_counts[i] entries of factors. A factor is the index of a variable, or an
 * identifier from intplane_model_define, and a power repeats it. So 3 x0^2 x1 - 5 is
 *
 *     coefficients {3, -5}, factor_counts {3, 0}, factors {0, 0, 1}.
 */
typedef struct intplane_polynomial {
  size_t term_count;
  const double *coefficients;
  const int32_t *factor_counts;
  const int32_t *factors;
} intplane_polynomial;

/* Empties the model. A new solver's model is empty. */
int intplane_model_clear(intplane_solver *solver);

enum intplane_variable_type { INTPLANE_INTEGER = 0, INTPLANE_CONTINUOUS = 1 };

/* Adds a variable. They are numbered from 0, in the order added. A bound is
 * infinite from INTPLANE_INFINITY on. The name, for messages, may be NULL. */
int intplane_model_add_variable(intplane_solver *solver, const char *name, int type, double lower,
                                double upper);

/* Names a polynomial, so that a later one can use it as a factor. A nested
 * expression is thus expanded exactly, which a host's doubles cannot do. The
 * identifier is negative. A product that forms more than 100,000 terms, a degree
 * above 64, or a model of more than a million terms gets INTPLANE_ERROR_LIMIT. */
int intplane_model_define(intplane_solver *solver, const intplane_polynomial *polynomial,
                          int32_t *identifier);

/* Names a number that no double holds, such as "-1/3" or an integer of 40 digits.
 * The identifier is a factor like those above. The number is never taken for noise. */
int intplane_model_define_number(intplane_solver *solver, const char *number, int32_t *identifier);

int intplane_model_set_objective(intplane_solver *solver, int sense,
                                 const intplane_polynomial *objective);

/* Adds lower <= polynomial <= upper; either side may be infinite. Constraints are
 * numbered from 0, in the order added. If its numbers, and the bounds of its
 * continuous variables, are integers or have at most 4 decimal places and 15
 * digits, it is taken as written. Otherwise they may carry rounding noise, and each
 * side is widened by the option row_tolerance, as it stands at this call: times
 * max(1, |side|) if the constraint is linear. The name may be NULL. */
int intplane_model_add_constraint(intplane_solver *solver, const char *name,
                                  const intplane_polynomial *polynomial, double lower,
                                  double upper);

/* Sets the objective and adds constraints, from text as in intplane_instance. It
 * is over the names of the variables, which must be distinct words. Text is exact,
 * so nothing is widened. A comparison by <=, >= or = of one variable with a number
 * tightens its bounds, and each other one takes a constraint's number. */
int intplane_model_add_text(intplane_solver *solver, int sense, const char *objective,
                            const char *const *constraints, size_t count);

/* If the variable is an epigraph variable, gives the constraint that it follows
 * and its coefficient there. Otherwise *constraint is -1. A host that checks
 * points in doubles needs this to move the variable by its own rounding error. */
int intplane_model_epigraph(intplane_solver *solver, int32_t variable, int32_t *constraint,
                            double *coefficient);

/* ---- The services ---- */

/* Statuses beyond those of enum intplane_status. */
enum intplane_model_status {
  INTPLANE_BOUNDED = 6,  /* the bound holds, but something was left out; a point is feasible */
  INTPLANE_DECLINED = 7, /* nothing is known */
  INTPLANE_IMPROVED = 8  /* the point is better than the one given */
};

/* Zero in a field, other than size, asks for its default. */
typedef struct intplane_model_node {
  uint32_t size;
  uint32_t flags;           /* INTPLANE_HAS_CUTOFF */
  const double *lower;      /* one for each variable, or NULL for the model's own; */
  const double *upper;      /*   the model's bounds hold in any case */
  double cutoff;            /* only strictly better points are wanted */
  int64_t max_solves;       /* decline a node that takes more block solves; default 10,000 */
  int64_t min_block_points; /* if no block has this many points, the host's own search is
                               likely faster, and max_solves is at most 256; default 1,024 */
} intplane_model_node;

/* A field that does not apply is NULL, but message is "". */
typedef struct intplane_model_result {
  uint32_t size;
  uint32_t flags;                 /* INTPLANE_HAS_POINT, _HAS_BOUND, _GUARANTEED, _CACHED,
                                     _WIDENED, _VALUE_INEXACT, and _POINT_INEXACT if an
                                     integer variable's value or step does not fit a double */
  int32_t status;                 /* enum intplane_status or enum intplane_model_status */
  int32_t engine;                 /* enum intplane_engine: division if it finished any block */
  size_t variable_count;          /* the length of each array below */
  const double *point;            /* the nearest doubles to a feasible point */
  const double *ray;              /* NaN for an epigraph variable, which follows the others */
  double value;                   /* the nearest to the objective at the point */
  double bound;                   /* no feasible point is better; rounded so that this holds */
  const char *const *exact_point; /* the same numbers, exactly */
  const char *exact_value;
  const char *exact_bound;
  const char *message;            /* why the status is INTPLANE_LIMIT, _BOUNDED or _DECLINED */
  int64_t solves, reuses;         /* blocks solved, and blocks whose answer was remembered */
  int64_t work;
} intplane_model_result;

/* Solves the model within the node's bounds, or bounds it, or declines. Declining
 * takes time about linear in the model's size. A NULL node is the whole model,
 * with as much enumeration as `intplane solve` allows. */
int intplane_model_close(intplane_solver *solver, const intplane_model_node *node,
                         intplane_model_result *result);

/* Names the variable to branch on that leads soonest to nodes that close, or -1
 * if the host should choose. */
int intplane_model_steer(intplane_solver *solver, const intplane_model_node *node,
                         int32_t *variable);

/* Moves pairs of integer variables to their exact optimum, while every other
 * variable but the epigraph variables keeps its value. The point has a value for
 * each variable, and integers are rounded. It may miss constraints by the host's
 * tolerance: no move makes it miss one by more. It makes at most max_solves block
 * solves; 0 means 10,000. The status is INTPLANE_IMPROVED, with a point and a
 * value; INTPLANE_DECLINED, if no move helps; or INTPLANE_LIMIT. */
int intplane_model_improve(intplane_solver *solver, const double *point, int64_t max_solves,
                           intplane_model_result *result);

#ifdef __cplusplus
}
#endif

#endif
