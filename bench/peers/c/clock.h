#include <time.h>

/* Each round solves every problem once, in turn, since one problem in a loop
 * teaches the branch predictor. A problem's time is its least. */
enum { ROUNDS = 15 };

static double seconds(void) {
  struct timespec t;
  clock_gettime(CLOCK_MONOTONIC, &t);
  return (double)t.tv_sec + (double)t.tv_nsec * 1e-9;
}
