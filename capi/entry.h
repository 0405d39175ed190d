/* The way into Go. Every public function that needs Go is a C function whose body is ENTER. */
#ifndef INTPLANE_ENTRY_H
#define INTPLANE_ENTRY_H

#include "intplane.h"

/* Set in a forked child. It has none of the Go runtime's threads, so Go would hang there. */
extern int ip_forked __attribute__((visibility("hidden")));

/* The engines' error bounds assume rounding to nearest, subnormal numbers and no
 * traps, and Go takes the thread as it finds it. ip_float_enter sets that mode,
 * and returns the one for ip_float_leave to put back. */
#if defined(__x86_64__)
#include <xmmintrin.h>
typedef unsigned ip_float_mode;
enum { IP_FLOAT_DEFAULT = 0x1f80, IP_FLOAT_CONTROL = 0xffc0 };
static inline ip_float_mode ip_float_get(void) { return _mm_getcsr() & IP_FLOAT_CONTROL; }
static inline void ip_float_set(ip_float_mode mode) { _mm_setcsr(mode); }
#elif defined(__aarch64__)
typedef uint64_t ip_float_mode;
enum { IP_FLOAT_DEFAULT = 0 };
static inline ip_float_mode ip_float_get(void) {
  ip_float_mode mode;
  __asm__ volatile("mrs %0, fpcr" : "=r"(mode));
  return mode;
}
static inline void ip_float_set(ip_float_mode mode) { __asm__ volatile("msr fpcr, %0" : : "r"(mode)); }
#else
#include <fenv.h>
typedef int ip_float_mode;
enum { IP_FLOAT_DEFAULT = FE_TONEAREST };
static inline ip_float_mode ip_float_get(void) { return fegetround(); }
static inline void ip_float_set(ip_float_mode mode) { fesetround(mode); }
#endif

static inline ip_float_mode ip_float_enter(void) {
  ip_float_mode mode = ip_float_get();
  if (mode != IP_FLOAT_DEFAULT) ip_float_set(IP_FLOAT_DEFAULT);
  return mode;
}

static inline void ip_float_leave(ip_float_mode mode) {
  if (mode != IP_FLOAT_DEFAULT) ip_float_set(mode);
}

/* Makes a call to an exported Go function, and returns its code. */
#define ENTER(call)                                 \
  do {                                              \
    if (ip_forked) return INTPLANE_ERROR_FORKED;    \
    ip_float_mode mode_ = ip_float_enter();         \
    int code_ = (call);                             \
    ip_float_leave(mode_);                          \
    return code_;                                   \
  } while (0)

/* A handle goes to Go as an integer, since the collector must not take it for an address. */
#define ID(handle) ((uintptr_t)(handle))

/* The body of a last_error function, for a handle of any kind. */
const char *ip_last_error(uintptr_t handle);

/* For Go, which cannot call a function pointer or a macro. */
int ip_report(intplane_progress_callback callback, uintptr_t data, const intplane_progress *progress);
void ip_float_reset(void);

/* Adds SA_ONSTACK to each signal handler: see signals.go. */
void ip_move_handlers_off_stack(void);

#endif
