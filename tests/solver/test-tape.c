/* The hardware path against MPFI, on random and extreme input. */
#include "solver/model/evaluator.h"
#include "solver/tape/tape.h"
#include "tests/support/support.h"

static int scaled(int count) {
  return g_test_thorough() ? 40 * count : count;
}

static gboolean is_within(BwInterval inner, BwInterval outer) {
  return bw_interval_is_empty(inner) || (outer.lo <= inner.lo && inner.hi <= outer.hi);
}

static void check_op(GRand *rand, const BwOp *op) {
  for (int i = 0; i < scaled(1500); i++) {
    BwInterval a = test_random_interval(rand);
    BwInterval b =
        op == &bw_op_powi ? bw_point(g_rand_int_range(rand, -7, 8)) : test_random_interval(rand);
    gboolean partial = FALSE;
    BwInterval fast = bw_fast_apply(bw_fast_find(op), a, b, &partial);
    BwInterval exact = op->arity == 1 ? bw_op_apply1(op, a) : bw_op_apply2(op, a, b);
    if (!is_within(exact, fast) || (bw_interval_is_empty(exact) && !partial))
      g_error("%s([%a, %a], [%a, %a]) gave [%a, %a]", op->name, a.lo, a.hi, b.lo, b.hi, fast.lo,
              fast.hi);

    /* A point whose value is allowed must survive narrowing. */
    BwInterval x = bw_point(test_random_member(rand, a));
    BwInterval y = bw_point(test_random_member(rand, b));
    BwInterval value = op->arity == 1 ? bw_op_apply1(op, x) : bw_op_apply2(op, x, y);
    BwRangeArgs on = {a, b, i % 2 ? value : bw_hull(value, test_random_interval(rand))};
    if (!bw_interval_is_empty(value) &&
        !(bw_fast_narrow(bw_fast_find(op), &on) && is_within(x, on.a) && is_within(y, on.b)))
      g_error("narrowing %s lost (%a, %a) from [%a, %a], [%a, %a]", op->name, x.lo, y.lo, a.lo,
              a.hi, b.lo, b.hi);
  }
}

static void test_operations(void) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(51);
  for (const BwOp *const *op = bw_functions; *op; op++)
    check_op(rand, *op);
  for (const BwOp *const *op = (const BwOp *const[]){&bw_op_add, &bw_op_sub, &bw_op_mul, &bw_op_div,
                                                     &bw_op_neg, &bw_op_powi, &bw_op_pow, NULL};
       *op; op++)
    check_op(rand, *op);
}

static BwRange range_of(const char *expression, double lo, double hi) {
  g_autofree char *text = g_strdup_printf("variables x; minimize %s;", expression);
  g_autoptr(BwProblem) problem = test_read(text);
  g_autoptr(BwTape) tape = bw_tape_new(problem, NULL);
  bw_tape_load(tape, &(BwInterval){lo, hi});
  return bw_tape_get_range(tape, BW_OBJECTIVE);
}

static void test_rewriting(void) {
  test_assert_interval(range_of("2*x - x*x + x^2 - x", -1, 2).interval, -1, 2);
  test_assert_interval(range_of("(3*x)*x*x", -1, 2).interval, -3, 24);
  g_assert_cmpfloat_with_epsilon(range_of("2*x*ln(x)", 0, 1).interval.lo, -2 / G_E, 1e-12);
  /* What cancels still has its domain. */
  g_assert_true(range_of("ln(x) - ln(x)", -1, 1).partial);
  g_assert_true(bw_interval_is_empty(range_of("0*sqrt(x)", -2, -1).interval));
  g_assert_true(bw_interval_is_empty(range_of("x + 1/(1 - 1)", 0, 1).interval));
}

/* Whether sign·value >= constant + slopes·point is not refuted. */
static gboolean plane_holds(BwTape *tape, double sign, const double *slopes, double constant,
                            const BwInterval *point, BwInterval value) {
  int count = 0;
  const int *support = bw_tape_get_support(tape, BW_OBJECTIVE, &count);
  BwInterval height = bw_point(constant);
  for (int k = 0; k < count; k++)
    height = bw_interval_add(height, bw_interval_mul(bw_point(slopes[k]), point[support[k]]));
  return height.lo <= (sign > 0 ? value.hi : -value.lo);
}

static int n_planes;

static void check_expression(GRand *rand, const char *text, gboolean extreme) {
  g_autoptr(BwProblem) problem = test_read(text);
  g_autoptr(BwTape) tape = bw_tape_new(problem, NULL);
  g_autoptr(BwEvaluator) fine = bw_evaluator_new(problem, 256);
  BwInterval box[2];
  double aim[2];
  for (int i = 0; i < 2; i++) {
    double lo = g_rand_int_range(rand, -6, 7) / 2.0;
    box[i] = extreme ? test_random_interval(rand)
                     : bw_interval(lo, lo + ldexp(1, g_rand_int_range(rand, -4, 3)));
    aim[i] = test_random_member(rand, box[i]);
  }
  for (int k = 0; k < 6; k++) {
    BwInterval point[2] = {bw_point(test_random_member(rand, box[0])),
                           bw_point(test_random_member(rand, box[1]))};
    BwRange value = test_range(fine, BW_OBJECTIVE, point);
    bw_tape_load(tape, box);
    BwRange range = bw_tape_get_range(tape, BW_OBJECTIVE);
    g_assert_true(range.partial || !bw_interval_is_empty(value.interval));
    if (value.partial)
      continue;
    gboolean sound = !bw_interval_is_empty(bw_meet(value.interval, range.interval));
    sound = sound &&
            (k % 2 || bw_tape_revise(tape, BW_OBJECTIVE, bw_hull(value.interval, bw_point(k))));
    sound = sound && is_within(point[0], bw_tape_get_variable(tape, 0)) &&
            is_within(point[1], bw_tape_get_variable(tape, 1));
    for (int sign = -1; sign <= 1 && sound; sign += 2) {
      double slopes[2] = {0};
      double constant = 0;
      bw_tape_aim(tape, aim);
      gboolean found = bw_tape_bound_below(tape, BW_OBJECTIVE, sign, slopes, &constant, NULL);
      n_planes += found;
      sound = !found || plane_holds(tape, sign, slopes, constant, point, value.interval);
    }
    if (!sound)
      g_error("%s at (%.17g, %.17g) in [%.17g, %.17g] [%.17g, %.17g]", text, point[0].lo,
              point[1].lo, box[0].lo, box[0].hi, box[1].lo, box[1].hi);
  }
}

static void test_expressions(void) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(52);
  for (int i = 0; i < scaled(5000); i++) {
    g_autoptr(GString) text = g_string_new(i % 10 ? "variables x0; x1; minimize "
                                                  : "variables x0; x1; minimize x0*ln(x0) - ");
    test_append_expression(text, rand, 2, 1 + i % 4);
    check_expression(rand, text->str, i % 3 == 0);
  }
  g_assert_cmpint(n_planes, >, 20000);
}

static void test_close_constants(void) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(53);
  for (int i = 0; i < scaled(1500); i++) {
    g_autoptr(GString) text = g_string_new("variables x0; x1; minimize ");
    test_append_twins(text, rand, 2);
    check_expression(rand, text->str, FALSE);
  }
  /* Equal values are still one, however they are written. */
  test_assert_interval(range_of("sin(x + 0.3) - sin(x + (0.1 + 2/10))", 0, 1).interval, 0, 0);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/tape/operations", test_operations);
  g_test_add_func("/tape/rewriting", test_rewriting);
  g_test_add_func("/tape/expressions", test_expressions);
  g_test_add_func("/tape/close-constants", test_close_constants);
  return g_test_run();
}
