/* What the library must do about the process that hosts it. */
#define _GNU_SOURCE
#include <pthread.h>
#include <signal.h>

#include "entry.h"

int ip_forked;

static void note_fork(void) { ip_forked = 1; }

__attribute__((constructor)) static void on_load(void) { pthread_atfork(NULL, NULL, note_fork); }

void ip_float_reset(void) { ip_float_enter(); }

static int lacks_stack(const struct sigaction *action) {
  return action->sa_handler != SIG_DFL && action->sa_handler != SIG_IGN && !(action->sa_flags & SA_ONSTACK);
}

void ip_move_handlers_off_stack(void) {
  for (int number = 1; number < NSIG; number++) {
    struct sigaction seen, replaced;
    if (sigaction(number, NULL, &seen) != 0 || !lacks_stack(&seen)) continue;
    seen.sa_flags |= SA_ONSTACK;
    /* If the host changed the handler between these two calls, its change stands. */
    if (sigaction(number, &seen, &replaced) == 0 && replaced.sa_handler != seen.sa_handler)
      sigaction(number, &replaced, NULL);
  }
}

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
