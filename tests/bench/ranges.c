/* Range evaluation on the tape against MPFI, on the same boxes in the same run. */
#include "solver/model/budget.h"
#include "solver/model/evaluator.h"
#include "solver/tape/tape.h"
#include "tests/support/support.h"

#define N_BOXES 1000
#define N_VARIABLES 4

typedef BwInterval Boxes[N_BOXES][N_VARIABLES];

/* The best of several passes, in nanoseconds for each box. */
static double measure(BwTape *tape, BwEvaluator *evaluator, Boxes boxes) {
  double best = INFINITY;
  for (int pass = 0; pass < 25; pass++) {
    double start = bw_clock();
    for (int i = 0; i < N_BOXES; i++)
      if (tape)
        bw_tape_load(tape, boxes[i]);
      else
        test_range(evaluator, BW_OBJECTIVE, boxes[i]);
    best = fmin(best, (bw_clock() - start) * 1e9 / N_BOXES);
  }
  return best;
}

int main(void) {
  static const struct {
    const char *title, *expression;
    double target;
  } cases[] = {
      {"Polynomial: the vessel's cost", "0.6224*a*c*d + 1.7781*b*c^2 + 3.1661*a^2*d + 19.84*a^2*c",
       8},
      {"Polynomial: Rosenbrock in 4 variables",
       "100*(b - a^2)^2 + (1 - a)^2 + 100*(c - b^2)^2 + (1 - b)^2 + 100*(d - c^2)^2 + (1 - c)^2",
       8},
      {"With sin, cos and exp", "sin(a*b) + cos(b + c)*exp(-d^2) + exp(a - c)*sin(d)", 10},
  };
  static Boxes boxes;
  g_autoptr(GRand) rand = g_rand_new_with_seed(1);
  for (int i = 0; i < N_BOXES * N_VARIABLES; i++) {
    double lo = g_rand_double_range(rand, -2, 2);
    boxes[i / N_VARIABLES][i % N_VARIABLES] = bw_interval(lo, lo + g_rand_double(rand));
  }
  gboolean met = TRUE;
  g_print("\n| Expression | MPFI (ns) | Hardware (ns) | Ratio | Target |\n|---|---|---|---|---|\n");
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *text =
        g_strconcat("variables a; b; c; d; minimize ", cases[i].expression, NULL);
    g_autoptr(BwProblem) problem = test_read(text);
    g_autoptr(BwTape) tape = bw_tape_new(problem, NULL);
    g_autoptr(BwEvaluator) evaluator = bw_evaluator_new(problem, 53);
    double slow = measure(NULL, evaluator, boxes);
    double fast = measure(tape, NULL, boxes);
    g_print("| %s | %.0f | %.0f | %.1f | %.0f |\n", cases[i].title, slow, fast, slow / fast,
            cases[i].target);
    met &= slow / fast >= cases[i].target;
  }
  return !met;
}
