/* Times the enumeration of cubics whose values fit an int64, and prints for each
 * "seconds status x y". A problem is a box (x0 x1 y0 y1), ten coefficients in graded
 * order, a count of rows, and for each a b c, meaning a*x + b*y <= c. */
#define _POSIX_C_SOURCE 200809L
#include <stdio.h>

#include "clock.h"

enum { MAX_PROBLEMS = 1 << 12, MAX_ROWS = 16 };

typedef struct {
  long long box[4], f[10], row_count, rows[MAX_ROWS][3];
  long long x, y;
  int found;
  double least;
} problem;

static long long floor_div(long long a, long long b) { return a / b - (a % b < 0); }

/* Each column gets its range from the rows, and its values by finite differences. */
static void enumerate(problem *p) {
  const long long *f = p->f;
  long long best = 0x7fffffffffffffff, best_x = 0, best_y = 0;
  for (long long x = p->box[0]; x <= p->box[1]; x++) {
    long long y = p->box[2], last = p->box[3];
    for (int i = 0; i < p->row_count; i++) {
      long long b = p->rows[i][1], room = p->rows[i][2] - p->rows[i][0] * x;
      if (b > 0 && b * last > room) last = floor_div(room, b);
      if (b < 0 && b * y > room) y = -floor_div(room, -b);
      if (b == 0 && room < 0) last = p->box[2] - 1;
    }
    if (y > last) continue;
    long long linear = f[2] + x * (f[4] + x * f[7]), square = f[5] + x * f[8], cube = f[9];
    long long value = f[0] + x * (f[1] + x * (f[3] + x * f[6])) + y * (linear + y * (square + y * cube));
    long long first = linear + square * (2 * y + 1) + cube * (3 * y * (y + 1) + 1);
    long long second = 2 * square + 6 * cube * (y + 1);
    for (; y <= last; y++) {
      if (__builtin_expect(value < best, 0)) best = value, best_x = x, best_y = y;
      value += first, first += second, second += 6 * cube;
    }
  }
  p->found = best != 0x7fffffffffffffff, p->x = best_x, p->y = best_y;
}

static int read_numbers(long long *numbers, int count) {
  for (int i = 0; i < count; i++) {
    if (scanf("%lld", &numbers[i]) != 1) return 0;
  }
  return 1;
}

static int read_problem(problem *p) {
  int ok = read_numbers(p->box, 4) && read_numbers(p->f, 10) && read_numbers(&p->row_count, 1) && p->row_count <= MAX_ROWS;
  for (int i = 0; ok && i < p->row_count; i++) ok = read_numbers(p->rows[i], 3);
  return ok;
}

int main(void) {
  static problem problems[MAX_PROBLEMS];
  int count = 0;
  while (count < MAX_PROBLEMS && read_problem(&problems[count])) count++;
  for (int round = 0; round < ROUNDS; round++) {
    for (problem *p = problems; p < problems + count; p++) {
      double start = seconds();
      enumerate(p);
      double elapsed = seconds() - start;
      if (round == 0 || elapsed < p->least) p->least = elapsed;
    }
  }
  for (problem *p = problems; p < problems + count; p++) {
    printf("%.9f %s %lld %lld\n", p->least, p->found ? "optimal" : "infeasible", p->x, p->y);
  }
  return 0;
}
