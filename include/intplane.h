/* intplane: the exact optimum of a polynomial over the integer points of a
 * region in the plane. This header is the whole contract. It is C99.
 *
 * CODES. A function that returns int returns INTPLANE_OK or an error code, and
 * intplane_last_error gives the cause. How a solve ended is apart from that: it
 * is the status in the result. The library never prints and never exits.
 *
 * OWNERSHIP. The library reads its arguments during the call only. Each pointer
 * that it hands back belongs to the solver: do not free it. It stays valid until
 * the next call on that solver that hands back memory has ended, or until the
 * solver is destroyed. So the output of one call may be the input of the next.
 * A pointer to an empty array may be NULL. Text is UTF-8.
 *
 * THREADS. Solvers are independent, and run in parallel. A solver may move from
 * thread to thread, and serves one call at a time: a second call, from another
 * thread or from a callback, gets INTPLANE_ERROR_BUSY. The exception is
 * intplane_interrupt.
 *
 * SIGNALS. No function may be called from a signal handler. Handlers need the flag
 * SA_ONSTACK, and within 20 ms of a call the library adds it to those that lack it.
 *
 * LIFETIME. A handle is never issued twice, so a destroyed one always gets
 * INTPLANE_ERROR_HANDLE. The library cannot be unloaded. In a child that was
 * forked after the library was loaded, calls get INTPLANE_ERROR_FORKED.
 *
 * STRUCTS. A struct that starts with `size` can grow. Zero it and set size to its
 * sizeof, whether you or the library will fill it in:
 *
 *     intplane_result result = INTPLANE_INIT(intplane_result);
 *
 * NUMBERS. A number in text is exact: "0.1" is 1/10, and results are integers or
 * fractions such as "-59/42". A double that is an integer is that integer, and
 * any other is its shortest decimal. NaN is an error. The caller's rounding mode
 * and floating-point traps do not affect a solve, and are left as they were.
 */
#ifndef INTPLANE_H
#define INTPLANE_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __cplusplus
#define INTPLANE_INIT(type) ([] { type zero_{}; zero_.size = sizeof zero_; return zero_; }())
#else
#define INTPLANE_INIT(type) {.size = sizeof(type)}
#endif

/* ---- Versions ---- */

#define INTPLANE_VERSION "0.1.0"
/* The number in the SONAME. Adding functions, options or fields does not change it. */
#define INTPLANE_ABI_VERSION 1

/* The versions of the library that is loaded. These two work in a forked child. */
const char *intplane_version(void);
int intplane_abi_version(void);

/* Enters the library and does nothing: INTPLANE_OK, or INTPLANE_ERROR_FORKED. */
int intplane_ping(void);

/* ---- Constants ---- */

enum intplane_code {
  INTPLANE_OK = 0,
  INTPLANE_ERROR_INVALID = 1,  /* input with no meaning: NULL, NaN, bad text, a damaged buffer */
  INTPLANE_ERROR_LIMIT = 2,    /* input that passes a stated limit */
  INTPLANE_ERROR_INTERNAL = 3, /* a fault in intplane; no answer is given */
  INTPLANE_ERROR_HANDLE = 4,   /* the handle is NULL, destroyed or of another kind */
  INTPLANE_ERROR_BUSY = 5,     /* the handle is in another call */
  INTPLANE_ERROR_FORKED = 6,   /* this process is a forked child */
  INTPLANE_ERROR_FILE = 7      /* a cache or a dump could not be opened or written */
};

enum intplane_status {
  INTPLANE_STATUS_ERROR = 0, /* one instance among many was refused: see its message */
  INTPLANE_OPTIMAL = 1,      /* the point is proved best */
  INTPLANE_INFEASIBLE = 2,   /* there is no integer point */
  INTPLANE_UNBOUNDED = 3,    /* the objective improves without end along point + t*ray */
  INTPLANE_CUTOFF = 4,       /* no point beats the cutoff; there may be none at all */
  INTPLANE_LIMIT = 5         /* stopped; any point is feasible and any bound is valid */
};

enum intplane_sense { INTPLANE_MINIMIZE = 0, INTPLANE_MAXIMIZE = 1 };

enum intplane_relation {
  INTPLANE_LESS_EQUAL = 0,
  INTPLANE_GREATER_EQUAL = 1,
  INTPLANE_EQUAL = 2,
  INTPLANE_LESS = 3,
  INTPLANE_GREATER = 4,
  INTPLANE_NOT_EQUAL = 5
};

enum intplane_engine {
  INTPLANE_ENGINE_AUTO = 0,
  INTPLANE_ENGINE_SEARCH = 1,
  INTPLANE_ENGINE_DIVISION = 2
};

/* The bits of a `flags` field. */
enum intplane_flag {
  /* In a node: */
  INTPLANE_HAS_START = 1,
  INTPLANE_HAS_CUTOFF = 2,
  /* In an outcome or a result: */
  INTPLANE_HAS_POINT = 1,
  INTPLANE_HAS_BOUND = 2,
  INTPLANE_GUARANTEED = 4,     /* the problem is in a class solved in polynomial time */
  INTPLANE_CACHED = 8,         /* the cache supplied an answer */
  INTPLANE_POINT_INEXACT = 16, /* the point or ray did not fit: use intplane_last_result */
  INTPLANE_VALUE_INEXACT = 32, /* the value was rounded, or saturated */
  INTPLANE_WIDENED = 64,       /* the point needed the row tolerance */
  INTPLANE_MORE = 128          /* the cap left out a point that belongs in the list */
};

/* A status in lower case, such as "optimal"; "error" for one that is unknown. Static. */
const char *intplane_status_name(int status);

/* What a code means in general. Static, and never NULL. */
const char *intplane_code_message(int code);

/* ---- Solvers ---- */

/* A handle. It is not an address: pass it on, and never read through it. */
typedef struct intplane_solver intplane_solver;

/* Makes a solver. On an error *solver is NULL. */
int intplane_create(intplane_solver **solver);

/* Flushes the solver's cache and frees all that it holds. */
int intplane_destroy(intplane_solver *solver);

/* The message of the last call on this solver that failed, or "". For a handle
 * that is NULL, destroyed, busy or in a forked child, it says that instead. It
 * is never NULL, and is valid until the next call that fails or the solver's end. */
const char *intplane_last_error(intplane_solver *solver);

/* Options, with their defaults. A value that is refused changes nothing.
 *
 *   engine         auto    auto, search or division
 *   time_limit     0       seconds for each solve; 0 and inf mean no limit
 *   work_limit     0       the deterministic counterpart, in the unit of `work`
 *   row_tolerance  1e-9    see intplane_set_rows_double
 *   threads        0       for the _many calls; 0 means one for each core
 *   cache          ""      "" for none, ":memory:", or the path of an SQLite file;
 *                          setting it flushes and closes the one before
 *   cache_memory   0       the cap on the cache's memory, in bytes; 0 means 32 MiB
 *   cache_size     0       the cap on its file; 0 keeps the file's own, 1 GiB when new
 *   reuse_nested   false   let a cached answer serve a region inside its own
 *   dump           ""      a directory: each problem solved is written there as
 *                          a FlatBuffer, which `intplane solve FILE` replays
 */
int intplane_set_option(intplane_solver *solver, const char *name, const char *value);
int intplane_set_option_double(intplane_solver *solver, const char *name, double value);
int intplane_get_option(intplane_solver *solver, const char *name, const char **value);

/* Ends the call in progress on this solver: what it has not finished gets status
 * INTPLANE_LIMIT. With no call in progress it does nothing. Any thread may call
 * it at any time, even while another destroys the solver. */
int intplane_interrupt(intplane_solver *solver);

typedef struct intplane_progress {
  uint32_t size;
  uint32_t flags;      /* INTPLANE_HAS_POINT, INTPLANE_HAS_BOUND */
  const char *value;   /* of the best point so far, or NULL */
  const char *bound;   /* no point is better than this, or NULL */
  double seconds;      /* since the solve, or the _many call, began */
  int64_t work;
  size_t done, total;  /* instances in a _many call, which gives no value or bound; else 0, 1 */
} intplane_progress;

/* Returns 0 to go on, and anything else to stop as intplane_interrupt does. It
 * must return: no longjmp, exception or switch of coroutine may leave it. */
typedef int (*intplane_progress_callback)(void *data, const intplane_progress *progress);

/* Sets a function that is called about every 50 ms of a solve, always on the
 * thread that made the call, so it is the place to look for Ctrl-C. What it is
 * given lasts until it returns. NULL removes it. */
int intplane_set_progress(intplane_solver *solver, intplane_progress_callback callback, void *data);

/* The counters of the solver's cache, as a JSON object; "{}" without a cache. */
int intplane_cache_statistics(intplane_solver *solver, const char **json);

/* ---- Text: exact at any magnitude ---- */

enum intplane_list {
  INTPLANE_LIST_NONE = 0,
  INTPLANE_LIST_BEST = 1,  /* the list_cap best points */
  INTPLANE_LIST_OPTIMA = 2 /* all optimal points, at most list_cap of them; 0 means 1000 */
};

typedef struct intplane_instance {
  uint32_t size;
  int32_t sense;                  /* enum intplane_sense */
  const char *objective;          /* such as "x^3 - 30xy"; NULL asks for any feasible point */
  const char *const *constraints; /* such as "0 <= x <= 1000" and "x != y" */
  size_t constraint_count;
  const char *variables[2];       /* the names, in the order of a point; NULL sorts those found */
  const char *cutoff;             /* only strictly better points are wanted, or NULL */
  const char *start[2];           /* a hint, or NULL */
  int32_t list;                   /* enum intplane_list */
  int32_t list_cap;
} intplane_instance;

typedef struct intplane_candidate {
  const char *point[2];
  const char *value;
} intplane_candidate;

/* A field that does not apply is NULL, but message is "". In a problem with fewer
 * than two variables, a missing one is named "" and its coordinates are "0". */
typedef struct intplane_result {
  uint32_t size;
  uint32_t flags;
  int32_t status;                 /* enum intplane_status */
  int32_t engine;                 /* enum intplane_engine: the one that finished */
  const char *variables[2];
  const char *point[2];           /* feasible, as checked in exact arithmetic */
  const char *ray[2];
  const char *value;              /* of the objective at point */
  const char *bound;              /* no feasible point is better */
  const char *message;            /* why the status is INTPLANE_LIMIT or INTPLANE_STATUS_ERROR */
  const intplane_candidate *list; /* from best to worst, then by point */
  size_t list_count;
  int64_t work;                   /* arithmetic done; a unit is about one small product */
} intplane_result;

int intplane_solve_text(intplane_solver *solver, const intplane_instance *instance,
                        intplane_result *result);

/* The exact result of the last solve of one instance or one node. There is none
 * after a solve that failed, nor once the problem of that node has been edited. */
int intplane_last_result(intplane_solver *solver, intplane_result *result);

/* ---- JSON: one line of `intplane batch` in, and one out (docs/formats.md) ---- */

/* Bytes. Those that the library hands back are aligned to 8, and followed by a
 * NUL that size does not count. */
typedef struct intplane_buffer {
  const void *data;
  size_t size;
} intplane_buffer;

int intplane_solve_json(intplane_solver *solver, const char *instance, size_t size,
                        intplane_buffer *result);

/* Solves count instances, at most 4,194,304, across cores, and fills
 * results[0..count) in their order. The time limit applies to each.
 * One that is refused gets a result with status "error" and a message, and the
 * rest are still solved. */
int intplane_solve_json_many(intplane_solver *solver, const intplane_buffer *instances,
                             size_t count, intplane_buffer *results);

enum intplane_plot_flag { INTPLANE_PLOT_CELLS = 1 /* also draw what the engine visited */ };

/* Solves a JSON instance, and draws its region, level curves and answer as SVG.
 * If instance is NULL, the problem is that of the last solve. */
int intplane_plot(intplane_solver *solver, const char *instance, size_t size, uint32_t flags,
                  intplane_buffer *svg);

/* ---- FlatBuffers: an Instance of intplane.fbs in, and a Result out ---- */

/* The buffer is verified before it is read, and need not be aligned. */
int intplane_solve(intplane_solver *solver, const void *instance, size_t size,
                   intplane_buffer *result);

/* As intplane_solve_json_many. */
int intplane_solve_many(intplane_solver *solver, const intplane_buffer *instances, size_t count,
                        intplane_buffer *results);

/* For callers with no FlatBuffers library: writes an Instance, and reads a Result. */
int intplane_encode(intplane_solver *solver, const intplane_instance *instance,
                    intplane_buffer *encoded);
int intplane_decode(intplane_solver *solver, const void *encoded, size_t size,
                    intplane_result *result);

/* The problem of the last solve as an Instance, with a node's bounds, cutoff and
 * start. Saved to a file, it is what the option `dump` writes. */
int intplane_last_instance(intplane_solver *solver, intplane_buffer *encoded);

/* ---- The node path: set a problem once, then solve it under new bounds ----
 *
 * The solver holds one problem, which the functions below edit, and the calls
 * above leave alone. At first it has no objective and no constraints. int64 and
 * double calls may be mixed. A polynomial is its coefficients of
 *
 *     1, x, y, x^2, xy, y^2, x^3, x^2y, ...
 *
 * and those that are missing at the end are 0.
 */

/* Takes the sense, objective and constraints of an instance, at any magnitude. */
int intplane_load(intplane_solver *solver, const void *instance, size_t size);
int intplane_load_json(intplane_solver *solver, const char *instance, size_t size);

int intplane_set_objective_int64(intplane_solver *solver, int sense, const int64_t *coefficients,
                                 size_t count);
int intplane_set_objective_double(intplane_solver *solver, int sense, const double *coefficients,
                                  size_t count);

/* Replaces all constraints by row_count rows a*x + b*y <= c, given as triples
 * a, b, c. A row of doubles is taken as written if each is an integer, or has at
 * most 4 decimal places and 15 digits. Any other may carry rounding noise, and is
 * widened by row_tolerance * max(1, |c|), with the option as it stands at this call. */
int intplane_set_rows_int64(intplane_solver *solver, const int64_t *rows, size_t row_count);
int intplane_set_rows_double(intplane_solver *solver, const double *rows, size_t row_count);

/* Adds the constraint "polynomial relation 0". Nothing is widened. */
int intplane_add_constraint_int64(intplane_solver *solver, const int64_t *coefficients,
                                  size_t count, int relation);
int intplane_add_constraint_double(intplane_solver *solver, const double *coefficients,
                                   size_t count, int relation);

/* A double bound or right-hand side is infinite from this magnitude on. So is a
 * cutoff on the worse side, which is then none. An int64 bound is infinite at
 * INT64_MIN and INT64_MAX. */
#define INTPLANE_INFINITY 1e20

typedef struct intplane_node_int64 {
  uint32_t size;
  uint32_t flags; /* INTPLANE_HAS_START, INTPLANE_HAS_CUTOFF */
  int64_t lower[2], upper[2];
  int64_t start[2]; /* a hint; moved inside the bounds, and ignored if still infeasible */
  int64_t cutoff;   /* only strictly better points are wanted */
} intplane_node_int64;

typedef struct intplane_node_double {
  uint32_t size;
  uint32_t flags;
  double lower[2], upper[2];
  double start[2];
  double cutoff;
} intplane_node_double;

typedef struct intplane_outcome_int64 {
  uint32_t size;
  uint32_t flags;
  int32_t status; /* enum intplane_status */
  int32_t engine; /* enum intplane_engine */
  int64_t point[2], ray[2];
  int64_t value; /* the nearest to the value at point */
  int64_t bound; /* rounded so that it stays a bound */
  int64_t work;
} intplane_outcome_int64;

typedef struct intplane_outcome_double {
  uint32_t size;
  uint32_t flags;
  int32_t status;
  int32_t engine;
  double point[2], ray[2];
  double value;
  double bound;
  int64_t work;
} intplane_outcome_double;

/* Solves the problem within a node's bounds, which are never widened. Once the
 * solver has grown to fit the problem, this allocates nothing while the arithmetic
 * fits 128 bits and the search engine finishes. */
int intplane_solve_node_int64(intplane_solver *solver, const intplane_node_int64 *node,
                              intplane_outcome_int64 *outcome);
int intplane_solve_node_double(intplane_solver *solver, const intplane_node_double *node,
                               intplane_outcome_double *outcome);

#ifdef __cplusplus
}
#endif

#endif
