/* The library leaves its host as it was. The host sets itself up, and then loads the library named by its argument. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <fenv.h>
#include <pthread.h>
#include <setjmp.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <ucontext.h>
#include <unistd.h>

#include "intplane.h"

static void *library;
#define CALL(name, ...) (__extension__(__typeof__(&name)) dlsym(library, #name))(__VA_ARGS__)
#define intplane_create(...) CALL(intplane_create, __VA_ARGS__)
#define intplane_destroy(...) CALL(intplane_destroy, __VA_ARGS__)
#define intplane_interrupt(...) CALL(intplane_interrupt, __VA_ARGS__)
#define intplane_last_error(...) CALL(intplane_last_error, __VA_ARGS__)
#define intplane_code_message(...) CALL(intplane_code_message, __VA_ARGS__)
#define intplane_solve_json(...) CALL(intplane_solve_json, __VA_ARGS__)

#include "check.h"

static intplane_solver *solver;
static volatile sig_atomic_t interrupts, broken_pipes;
static sigjmp_buf after_fault;

static void on_signal(int number) {
  if (number == SIGSEGV) siglongjmp(after_fault, 1);
  interrupts += number == SIGINT;
  broken_pipes += number == SIGPIPE;
}

static void solve(void) {
  intplane_buffer result;
  OK(solve_json(solver, CUBIC_JSON, &result));
  CHECK(mentions(result, CUBIC_VALUE));
}

static void signals_reach_the_host(void) {
  int ends[2];
  raise(SIGINT);
  CHECK(pipe(ends) == 0 && close(ends[0]) == 0 && write(ends[1], "", 1) < 0);
  volatile char *forbidden = mmap(NULL, 1, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (sigsetjmp(after_fault, 1) == 0) CHECK(*forbidden && !"the read faults");
  CHECK(interrupts == 1 && broken_pipes == 1);
  solve();
}

static void deep_handler(int number) {
  volatile char frame[16384];
  for (size_t i = 0; i < sizeof frame; i++) frame[i] = (char)number;
}

static int handler_is_off_stack(void *data, const intplane_progress *progress) {
  struct sigaction action;
  (void)data;
  CHECK(progress->seconds < 60 && sigaction(SIGALRM, NULL, &action) == 0 && action.sa_handler == deep_handler);
  return action.sa_flags & SA_ONSTACK;
}

/* On a goroutine's stack, this handler would write over the library's memory. */
static void a_late_handler_does_no_damage(void) {
  const struct itimerval often = {{0, 500}, {0, 500}}, never = {{0, 0}, {0, 0}};
  intplane_buffer result;
  CHECK(signal(SIGALRM, deep_handler) != SIG_ERR);
  OK(CALL(intplane_set_progress, solver, handler_is_off_stack, NULL));
  OK(solve_json(solver, ENDLESS_JSON, &result));
  OK(CALL(intplane_set_progress, solver, NULL, NULL));
  CHECK(setitimer(ITIMER_REAL, &often, NULL) == 0);
  for (int i = 0; i < 2000; i++) solve();
  CHECK(setitimer(ITIMER_REAL, &never, NULL) == 0);
}

static void a_forked_child_is_refused(void) {
  int status;
  pid_t child = fork();
  if (child == 0) {
    intplane_buffer result;
    intplane_solver *fresh = solver;
    FAILS(solve_json(solver, CUBIC_JSON, &result), FORKED, "spawn");
    FAILS(intplane_create(&fresh), FORKED, "spawn");
    FAILS(intplane_interrupt(solver), FORKED, "spawn");
    FAILS(intplane_destroy(solver), FORKED, "spawn");
    CHECK(fresh == NULL);
    exit(0);
  }
  CHECK(waitpid(child, &status, 0) == child && status == 0);
  solve();
}

/* The work of a solve follows its floats, so it would show another rounding mode. */
static void the_floating_point_mode_is_kept_out(void) {
  const char *wide = "{\"objective\": \"x^3/7 - 1e9xy + y^2/3\", \"constraints\": [\"0 <= x <= 1e18; 0 <= y <= 1e18\"]}";
  intplane_buffer result;
  OK(solve_json(solver, wide, &result));
  char *want = strdup(result.data);
  *strstr(want, "\"seconds\"") = '\0';
  const int modes[] = {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
  for (size_t i = 0; i < COUNT(modes); i++) {
    volatile double one = 1, three = 3;
    fesetround(modes[i]);
    volatile double before = one / three;
    feclearexcept(FE_ALL_EXCEPT);
    feenableexcept(FE_ALL_EXCEPT); /* Any rounding now traps. */
    int code = solve_json(solver, wide, &result);
    fedisableexcept(FE_ALL_EXCEPT);
    CHECK(code == INTPLANE_OK && mentions(result, want) && one / three == before);
  }
  fesetround(FE_TONEAREST);
  free(want);
}

/* This takes the place of glibc's, which reads /proc each time on the main thread. */
static __thread int stack_questions;
int pthread_getattr_np(pthread_t thread, pthread_attr_t *attr) {
  stack_questions++;
  return (__extension__(__typeof__(&pthread_getattr_np)) dlsym(RTLD_NEXT, __func__))(thread, attr);
}

static void solve_often(void) {
  for (int i = 0; i < 100; i++) solve();
}

static void a_coroutine_calls_at_full_speed(void) {
  static char stack[1 << 18];
  ucontext_t caller, coroutine;
  CHECK(getcontext(&coroutine) == 0);
  coroutine.uc_stack = (stack_t){.ss_sp = stack, .ss_size = sizeof stack};
  coroutine.uc_link = &caller;
  makecontext(&coroutine, solve_often, 0);
  CHECK(swapcontext(&caller, &coroutine) == 0);
  CHECK(stack_questions == 1);
}

int main(int argc, char **argv) {
  const struct sigaction action = {.sa_handler = on_signal};
  struct rlimit files;
  CHECK(sigaction(SIGINT, &action, NULL) + sigaction(SIGPIPE, &action, NULL) + sigaction(SIGSEGV, &action, NULL) == 0);
  CHECK(getrlimit(RLIMIT_NOFILE, &files) == 0);
  files.rlim_cur = 200;
  CHECK(setrlimit(RLIMIT_NOFILE, &files) == 0);

  CHECK(argc == 2 && (library = dlopen(argv[1], RTLD_NOW)));
  solver = new_solver();
  CHECK(getrlimit(RLIMIT_NOFILE, &files) == 0 && files.rlim_cur == 200);
  solve();
  signals_reach_the_host();
  a_late_handler_does_no_damage();
  a_forked_child_is_refused();
  the_floating_point_mode_is_kept_out();
  a_coroutine_calls_at_full_speed();

  CHECK(dlclose(library) == 0 && (library = dlopen(argv[1], RTLD_NOW)));
  solve();
  OK(intplane_destroy(solver));
  return 0;
}
