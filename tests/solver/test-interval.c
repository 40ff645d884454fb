#include "solver/interval/format.h"
#include "solver/model/evaluator.h"
#include "solver/model/sampler.h"
#include "solver/tape/gradient.h"
#include "tests/support/support.h"

#include <float.h>

static void assert_within(BwInterval inner, BwInterval outer, const char *what) {
  if (!bw_interval_is_empty(inner) && !(outer.lo <= inner.lo && inner.hi <= outer.hi))
    g_error("%s: [%a, %a] is not within [%a, %a]", what, inner.lo, inner.hi, outer.lo, outer.hi);
}

static void assert_reads(BwNumberText actual, const char *expected) {
  g_assert_cmpstr(actual.text, ==, expected);
}

static void test_format(void) {
  assert_reads(bw_format_interval(bw_interval(1.0 / 3, 2.0 / 3), 3), "[0.333, 0.667]");
  assert_reads(bw_format_interval(bw_interval(-2.0 / 3, -1.0 / 3), 3), "[-0.667, -0.333]");
  assert_reads(bw_format_interval(bw_interval(1, 1 + 0x1p-30), 6), "[1, 1.00000000094]");
  assert_reads(bw_format_interval(BW_ENTIRE, 6), "[-∞, ∞]");
  assert_reads(bw_format_interval(BW_EMPTY, 6), "∅");
  assert_reads(bw_format_exact(0.1), "0.1");
  assert_reads(bw_format_exact(1e-8), "1e-8");
  assert_reads(bw_format_percent(0.999999), "99.99");
  g_assert_cmpint(bw_format_digits_between(1, nextafter(1, 2)), ==, 17);
}

static void test_printed_bounds_enclose(void) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(1);
  for (int i = 0; i < 3000; i++) {
    double x = test_random_member(rand, test_random_interval(rand));
    int digits = g_rand_int_range(rand, 1, 18);
    g_assert_cmpfloat(g_ascii_strtod(bw_format(x, digits, BW_ROUND_DOWN).text, NULL), <=, x);
    g_assert_cmpfloat(g_ascii_strtod(bw_format(x, digits, BW_ROUND_UP).text, NULL), >=, x);
    g_assert_cmpfloat(g_ascii_strtod(bw_format_exact(x).text, NULL), ==, x);
  }
}

static void test_double_arithmetic(void) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(2);
  for (int i = 0; i < 20000; i++) {
    BwInterval a = test_random_interval(rand);
    BwInterval b = test_random_interval(rand);
    assert_within(bw_op_apply2(&bw_op_add, a, b), bw_interval_add(a, b), "sum");
    assert_within(bw_op_apply2(&bw_op_mul, a, b), bw_interval_mul(a, b), "product");
    double centre = bw_interval_centre(a);
    g_assert_true(isfinite(centre) && bw_interval_holds(a, centre));
  }
}

/* The C library is the independent witness, good to a few units in the last place. */
static void check_op(GRand *rand, const BwOp *op) {
  for (int i = 0; i < 500; i++) {
    BwInterval a = test_random_interval(rand);
    BwInterval b =
        op == &bw_op_powi ? bw_point(g_rand_int_range(rand, -5, 6)) : test_random_interval(rand);
    BwInterval range = op->arity == 1 ? bw_op_apply1(op, a) : bw_op_apply2(op, a, b);
    for (int k = 0; k < 6; k++) {
      double x = test_random_member(rand, a);
      double y = test_random_member(rand, b);
      double value = bw_op_value(op, x, y);
      double slack = 4 * DBL_EPSILON * fabs(value) + DBL_MIN;
      if (isfinite(value) && !(range.lo <= value + slack && value - slack <= range.hi))
        g_error("%s(%a, %a) = %a is outside [%a, %a]", op->name, x, y, value, range.lo, range.hi);
    }
  }
}

static void test_operations_contain_values(void) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(3);
  for (const BwOp *const *op = bw_functions; *op; op++)
    check_op(rand, *op);
  for (const BwOp *const *op = (const BwOp *const[]){&bw_op_add, &bw_op_sub, &bw_op_mul, &bw_op_div,
                                                     &bw_op_neg, &bw_op_powi, &bw_op_pow, NULL};
       *op; op++)
    check_op(rand, *op);
}

static BwRange range_of(const char *expression, double lo, double hi, int precision) {
  g_autofree char *text = g_strdup_printf("variables x; minimize %s;", expression);
  g_autoptr(BwProblem) problem = test_read(text);
  g_autoptr(BwEvaluator) evaluator = bw_evaluator_new(problem, precision);
  return test_range(evaluator, BW_OBJECTIVE, &(BwInterval){lo, hi});
}

static void test_domains(void) {
  static const struct {
    const char *expression;
    BwInterval x, range;
    gboolean partial;
  } cases[] = {
      {"sqrt(x)", {-1, 4}, {0, 2}, TRUE},
      {"sqrt(x)", {0, 4}, {0, 2}, FALSE},
      {"0*sqrt(x)", {-2, -1}, {INFINITY, -INFINITY}, TRUE},
      {"ln(x)", {0, 1}, {-INFINITY, 0}, TRUE},
      {"ln(x)", {-1, 0}, {INFINITY, -INFINITY}, TRUE},
      {"1/x", {0, 1}, {1, INFINITY}, TRUE},
      {"1/x", {-1, 1}, {-INFINITY, INFINITY}, TRUE},
      {"1/x", {0, 0}, {INFINITY, -INFINITY}, TRUE},
      {"0/x", {-1, 1}, {0, 0}, TRUE},
      {"x^-2", {-1, 2}, {0.25, INFINITY}, TRUE},
      {"x^2", {-1, 2}, {0, 4}, FALSE},
      {"x^(6/3)", {-2, -1}, {1, 4}, FALSE},
      {"x^0", {-1, 1}, {1, 1}, FALSE},
      {"x^0.5", {0, 4}, {0, 2}, FALSE},
      {"x^0.5", {-4, -1}, {INFINITY, -INFINITY}, TRUE},
      {"tan(x)", {1, 2}, {-INFINITY, INFINITY}, TRUE},
      {"sin(exp(x))", {0, 1e6}, {-1, 1}, FALSE},
      {"0*x", {-INFINITY, INFINITY}, {0, 0}, FALSE},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_test_message("%s", cases[i].expression);
    BwRange range = range_of(cases[i].expression, cases[i].x.lo, cases[i].x.hi, 53);
    test_assert_interval(range.interval, cases[i].range.lo, cases[i].range.hi);
    g_assert_cmpint(range.partial, ==, cases[i].partial);
  }
  g_assert_cmpfloat(range_of("cos(-exp(x))", -1e9, -1e9, 53).interval.hi, ==, 1);
}

static void test_precision(void) {
  test_assert_interval(range_of("0.1 + 0*x", 0, 1, 53).interval, nextafter(0.1, 0), 0.1);
  test_assert_interval(range_of("x/3", 1, 1, 4).interval, 0.3125, 0.34375);
  test_assert_interval(range_of("x^5", -1, -1, 2).interval, -1, -1);
  test_assert_interval(range_of("(x + 1e20) - 1e20", 1, 1, 200).interval, 1, 1);
}

static void test_ranges_contain_values(void) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(4);
  int defined = 0;
  for (int i = 0; i < 1500; i++) {
    g_autoptr(GString) text = g_string_new("variables x0; x1; minimize ");
    test_append_expression(text, rand, 2, 4);
    g_autoptr(BwProblem) problem = test_read(text->str);
    g_autoptr(BwEvaluator) coarse = bw_evaluator_new(problem, i % 3 ? 53 : 5);
    g_autoptr(BwEvaluator) fine = bw_evaluator_new(problem, 200);
    BwInterval box[2] = {test_random_interval(rand), test_random_interval(rand)};
    BwRange range = test_range(coarse, BW_OBJECTIVE, box);
    for (int k = 0; k < 4; k++) {
      BwInterval point[2] = {bw_point(test_random_member(rand, box[0])),
                             bw_point(test_random_member(rand, box[1]))};
      BwRange value = test_range(fine, BW_OBJECTIVE, point);
      assert_within(value.interval, range.interval, text->str);
      g_assert_true(range.partial || !value.partial);
      defined += !value.partial;
    }
  }
  g_assert_cmpint(defined, >, 2000);
}

static void test_gradients(void) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(5);
  int compared = 0;
  for (int i = 0; i < 1500; i++) {
    g_autoptr(GString) text = g_string_new("variables x0; minimize ");
    test_append_expression(text, rand, 1, 3);
    g_autoptr(BwProblem) problem = test_read(text->str);
    g_autoptr(BwEvaluator) evaluator = bw_evaluator_new(problem, 53);
    g_autoptr(BwSampler) sampler = bw_sampler_new(problem);
    double x = g_rand_double_range(rand, -2, 2);
    const double h = 0x1p-12;
    BwInterval slope = {0, 0};
    BwRange range = test_range(evaluator, BW_OBJECTIVE, &(BwInterval){x - h, x + h});
    bw_add_gradient(&problem->formulas[BW_OBJECTIVE].expr,
                    bw_evaluator_get_enclosure(evaluator, BW_OBJECTIVE), &slope);
    if (range.partial || bw_interval_magnitude(range.interval) > 1e4)
      continue;
    double secant = (bw_sampler_value(sampler, BW_OBJECTIVE, &(double){x + h}) -
                     bw_sampler_value(sampler, BW_OBJECTIVE, &(double){x - h})) /
                    (2 * h);
    double derivative = 0;
    bw_sampler_gradient(sampler, BW_OBJECTIVE, &x, &derivative);
    BwInterval loose = bw_interval(slope.lo - 1e-6, slope.hi + 1e-6);
    assert_within(bw_point(secant), loose, text->str);
    assert_within(bw_point(derivative), loose, text->str);
    compared++;
  }
  g_assert_cmpint(compared, >, 800);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/interval/format", test_format);
  g_test_add_func("/interval/printed-bounds-enclose", test_printed_bounds_enclose);
  g_test_add_func("/interval/double-arithmetic", test_double_arithmetic);
  g_test_add_func("/interval/operations-contain-values", test_operations_contain_values);
  g_test_add_func("/interval/domains", test_domains);
  g_test_add_func("/interval/precision", test_precision);
  g_test_add_func("/interval/ranges-contain-values", test_ranges_contain_values);
  g_test_add_func("/interval/gradients", test_gradients);
  return g_test_run();
}
