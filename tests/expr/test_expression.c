#include "expr/expression.h"
#include "support/harness.h"

#include <string.h>

static sfi_arena arena;
static sfi_expression expression;

static sfem_status resolve(const void *user, const char *name, int64_t *symbol) {
    (void)user;
    *symbol = name[0] - 'x';
    return strlen(name) == 1 && strchr("xyz", name[0]) ? SFEM_OK : SFI_REFUSE(context, "no %s", name);
}

static void release(void) { sfi_arena_release(&arena); }

static sfem_status parse(const char *text) {
    arena.context = context;
    before_tear_down = release;
    return sfi_expression_parse(&arena, text, resolve, NULL, &expression);
}

/* The block and the reverse evaluation must agree. */
static double evaluate(const double xyz[3], double gradient[3]) {
    double blocks[3][2];
    const double *arguments[3] = {blocks[0], blocks[1], blocks[2]};
    double point[3];
    double derivatives[3];
    double work[400];
    for (int i = 0; i < expression.symbol_count; i++) {
        point[i] = blocks[i][1] = xyz[expression.symbols[i]];
        blocks[i][0] = NAN;
    }
    const double value = sfi_expression_evaluate(&expression, 2, arguments, work)[1];
    const double again = sfi_expression_differentiate(&expression, point, work, derivatives);
    ck_assert(value == again || (isnan(value) && isnan(again)));
    memset(gradient, 0, 3 * sizeof *gradient);
    for (int i = 0; i < expression.symbol_count; i++)
        gradient[expression.symbols[i]] = derivatives[i];
    return value;
}

static double value_of(const char *text) {
    double gradient[3];
    OK(parse(text));
    return evaluate((const double[]){2, 3, -4}, gradient);
}

START_TEST(operators_bind_as_in_mathematics) {
    static const struct {
        const char *text;
        double value;
    } cases[] = {{"-x^2", -4},
                 {"2^3^2", 512},
                 {"x^-1", 0.5},
                 {"1 - x - y", -4},
                 {"12/x/y", 2},
                 {"x + y*z", -10},
                 {"(x + y)*z", -20},
                 {"--x", 2},
                 {"+x*-y", -6},
                 {"z^3", -64},
                 {"2^-x^2", 0.0625},
                 {".5e1", 5},
                 {"min(x, y, z)", -4},
                 {"MAX(z, x, y)", 3},
                 {"if(x < y, 1, 2)", 1},
                 {"if(x >= y, 1, 2)", 2},
                 {"if(x <= 2, 1, 2)", 1},
                 {"if(x == 2, 1, 2)", 1},
                 {"if(x != 2, 1, 2)", 2},
                 {"if(x > 2, 1, 2)", 2},
                 {"cos(pi)", -1},
                 {"cos(PI)", -1},
                 {"abs(z)\t+\nsqrt(-z)", 6},
                 {"if(z > 0, sqrt(z), 7)", 7}};
    for (int i = 0; i < COUNT(cases); i++)
        NEAR(value_of(cases[i].text), cases[i].value, 0);
}
END_TEST

START_TEST(an_undefined_value_is_never_hidden) {
    static const char *const cases[] = {"min(sqrt(z), 1)",       "min(1, sqrt(z))", "max(sqrt(z), 1)",
                                        "max(1, sqrt(z))",       "sqrt(z)^0",       "1^log(z)",
                                        "if(sqrt(z) < 1, 1, 2)", "z^0.5",           "0*log(z)"};
    for (int i = 0; i < COUNT(cases); i++)
        ck_assert_msg(isnan(value_of(cases[i])), "%s", cases[i]);
}
END_TEST

START_TEST(gradients_match_central_differences) {
    static const char *const cases[] = {"x*y/z - x^2 + y^z",         "sqrt(x)*exp(y) - log(z)*log10(x)",
                                        "sin(x)*cos(y) + tan(z)",    "asin(x) + acos(y)*atan(z)",
                                        "sinh(x)*cosh(y) - tanh(z)", "abs(x - y)*-z",
                                        "min(x, y, z)*max(x, y, z)", "if(x < y, x*z, y/z)",
                                        "(-x)^3 + (y - 2)^4",        "if(x > 2, sqrt(-y), z*z*x)"};
    uint64_t seed = 1;
    for (int i = 0; i < 20 * COUNT(cases); i++) {
        OK(parse(cases[i % COUNT(cases)]));
        double point[3];
        double gradient[3];
        double unused[3];
        for (int k = 0; k < 3; k++)
            point[k] = random_between(&seed, 0.1, 0.9);
        evaluate(point, gradient);
        for (int k = 0; k < 3; k++) {
            point[k] += 1e-6;
            const double above = evaluate(point, unused);
            point[k] -= 2e-6;
            NEAR(gradient[k], (above - evaluate(point, unused)) / 2e-6, 1e-7);
            point[k] += 1e-6;
        }
    }
}
END_TEST

START_TEST(errors_name_the_place_and_the_cause) {
    REFUSED(parse(""), "expected a number, a name or '(' at the end");
    REFUSED(parse("x + * y"), "in 'x + * y': expected a number, a name or '(' at character 5");
    REFUSED(parse("x**2"), "write a power with ^");
    REFUSED(parse("0,5*x"), "not a comma");
    REFUSED(parse("2 x"), "expected an operator at character 3");
    REFUSED(parse("(x + y"), "expected ')'");
    REFUSED(parse("x < y"), "only in if");
    REFUSED(parse("if(x, 1, 2)"), "a comparison");
    REFUSED(parse("min(x)"), "two or more");
    REFUSED(parse("sqrt(x, y)"), "expected ')'");
    REFUSED(parse("sqr(x)"), "did you mean 'sqrt'");
    REFUSED(parse("x + w"), "no w");
    REFUSED(parse("1e999"), "below 1.8e308");
}
END_TEST

START_TEST(depth_is_limited_and_length_is_not) {
    static char text[200002];
    memset(text, '(', 100000);
    REFUSED(parse(text), "nested more than 200 deep");
    memset(text, '-', 100000);
    REFUSED(parse(text), "nested more than 200 deep");
    for (int i = 0; i <= 200000; i++)
        text[i] = i % 2 ? '+' : 'x';
    OK(parse(text));
    double work[2];
    const double *argument = &(double){2};
    ck_assert_int_eq(expression.depth, 2);
    NEAR(*sfi_expression_evaluate(&expression, 1, &argument, work), 200002, 0);
}
END_TEST

static sfem_status parse_and_release(void) {
    const sfem_status status = parse("if(x < y, min(x, y, z), 2*pi)");
    release();
    return status;
}

START_TEST(allocation_failures_are_survived) { fail_each_allocation(parse_and_release); }
END_TEST

START_TEST(each_branch_can_be_followed_alone) {
    const double point[] = {2, 3, 5}, values[] = {5 - 2, 5 - 3 * 5, 5 - 3, 5 - 5};
    double gradient[3], sum = 0, expected = 0;
    OK(parse("5 - max(x, 7, max(y*z, min(y, 4)), z)"));
    const sfi_expression whole = expression;
    for (int branch = 0; branch < COUNT(values); branch++) {
        OK(sfi_expression_isolate(&arena, &whole, branch, &expression));
        sum += exp(evaluate(point, gradient));
        expected += exp(values[branch]);
        ck_assert(gradient[0] + gradient[1] + gradient[2] < 0);
    }
    CLOSE(sum, expected, 1e-14); /* in any order */
    OK(sfi_expression_isolate(&arena, &whole, COUNT(values), &expression));
    ck_assert_int_eq(expression.step_count, 0);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, each_branch_can_be_followed_alone);
    tcase_add_test(tests, operators_bind_as_in_mathematics);
    tcase_add_test(tests, an_undefined_value_is_never_hidden);
    tcase_add_test(tests, gradients_match_central_differences);
    tcase_add_test(tests, errors_name_the_place_and_the_cause);
    tcase_add_test(tests, depth_is_limited_and_length_is_not);
    tcase_add_test(tests, allocation_failures_are_survived);
}
