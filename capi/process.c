/* What the library must do about the process that hosts it. */
#define _GNU_SOURCE
#include <pthread.h>

#include "entry.h"

int ip_forked;

static void note_fork(void) { ip_forked = 1; }

__attribute__((constructor)) static void on_load(void) { pthread_atfork(NULL, NULL, note_fork); }

void ip_float_reset(void) { ip_float_enter(); }

#ifdef __linux__
/* On each call from a stack that is not the thread's own (a coroutine, a Julia
 * task), Go asks for the bounds of the thread's stack, and for the main thread
 * glibc reads /proc to answer. The shared library is linked with
 * --wrap=pthread_getattr_np, so that Go's question, and no one else's, comes here
 * and is asked once for each thread. Go reads nothing of the answer but the stack. */
int __real_pthread_getattr_np(pthread_t thread, pthread_attr_t *attr) __attribute__((weak));

int __wrap_pthread_getattr_np(pthread_t thread, pthread_attr_t *attr) {
  static __thread void *stack;
  static __thread size_t size;
  if (!pthread_equal(thread, pthread_self())) return __real_pthread_getattr_np(thread, attr);
  if (size != 0) return pthread_attr_setstack(attr, stack, size);
  int error = __real_pthread_getattr_np(thread, attr);
  return error != 0 ? error : pthread_attr_getstack(attr, &stack, &size);
}
#endif
