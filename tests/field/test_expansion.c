/* Fields on a host's own points and elements. */
#include "support/harness.h"

#include <sfem/field.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_POINTS = 4096 };

static sfem_field *field, *second;
static sfem_domain *domain;
static sfem_expansion *expansion;
static double points[3 * MOST_POINTS];

static void release(void) {
    sfem_expansion_destroy(expansion);
    sfem_domain_destroy(domain);
    sfem_field_destroy(field);
    sfem_field_destroy(second);
    expansion = NULL;
    domain = NULL;
    field = second = NULL;
}

static sfem_field *make_field(const char *family, double mean, double std, const char *correlation,
                              double length) {
    sfem_distribution *marginal = NULL;
    sfem_field *made = NULL;
    before_tear_down = release;
    OK(sfem_distribution_create_from_moments(context, family, mean, std, &marginal));
    OK(sfem_field_create(marginal, correlation, length, &made));
    sfem_distribution_destroy(marginal);
    return made;
}

/* Points on a grid of this spacing, from the origin. */
static void make_grid(int columns, int rows, double spacing) {
    for (int j = 0; j < rows; j++)
        for (int i = 0; i < columns; i++) {
            points[3 * (j * columns + i)] = spacing * i;
            points[3 * (j * columns + i) + 1] = spacing * j;
        }
    OK(sfem_domain_create(context, (int64_t)columns * rows, points, &domain));
}

static void make_line(int count, double length) {
    make_grid(count + 1, 1, length / count);
    static int64_t ends[2 * MOST_POINTS];
    for (int i = 0; i < 2 * count; i++)
        ends[i] = (i + 1) / 2;
    OK(sfem_domain_add_elements(domain, SFEM_SHAPE_LINE2, count, ends));
}

static sfem_status expand(void) {
    sfem_expansion_destroy(expansion);
    return sfem_expansion_create(field, domain, &expansion);
}

static int64_t terms(void) {
    int64_t count = 0;
    OK(sfem_expansion_get_terms(expansion, &count));
    return count;
}

static double figure(sfem_field_figure which) {
    double value = NAN;
    OK(sfem_expansion_get_figure(expansion, 0, which, &value));
    return value;
}

static const char *warning(const char *words) {
    int64_t count = 0;
    const char *const *warnings = NULL;
    OK(sfem_expansion_get_warnings(expansion, &count, &warnings));
    for (int64_t i = 0; i < count; i++)
        if (strstr(warnings[i], words))
            return warnings[i];
    return NULL;
}

static double mean_of(int index) {
    int64_t count = 0;
    const double *places = NULL, *means = NULL;
    OK(sfem_expansion_get_values(expansion, &count, &places, &means));
    return means[index];
}

static const double *eigenvalues(void) {
    int64_t count = 0;
    const double *values = NULL;
    OK(sfem_expansion_get_eigenvalues(expansion, &count, &values));
    ck_assert_int_eq(count, terms());
    return values;
}

/* Of two values of a normal field. */
static double covariance(int first, int other) {
    static double u[MOST_POINTS], picks[MOST_POINTS], rows[2][MOST_POINTS];
    for (int k = 0; k < 2; k++) {
        picks[k ? other : first] = 1;
        OK(sfem_expansion_pull_back(expansion, u, picks, rows[k]));
        picks[k ? other : first] = 0;
    }
    double sum = 0;
    for (int64_t k = terms() - 1; k >= 0; k--)
        sum += rows[0][k] * rows[1][k];
    return sum;
}

/* On a line of length L, they are 2 d / (1 + w^2 d^2), where w L + 2 atan(w d) = k pi. */
static double exponential_eigenvalue(int k, double span, double length) {
    double w = 0;
    for (int step = 0; step < 50; step++)
        w -= (w * span + 2 * atan(w * length) - k * M_PI) /
             (span + 2 * length / (1 + w * w * length * length));
    return 2 * length / (1 + w * w * length * length);
}

/* Points h apart, elements or clusters of them, are off by about h^2 / 6 d. */
START_TEST(eigenvalues_match_the_closed_form) {
    static const struct {
        const char *method;
        int elements;
        double tolerance;
    } cases[] = {{"kl", 200, 2e-3}, {"kl", 3000, 5e-4}, {"legendre", 200, 2e-3}, {"average", 200, 3e-3}};
    field = make_field("normal", 0, 1, "exponential", 48);
    make_line(cases[_i].elements, 192);
    OK(sfem_field_set_method(field, cases[_i].method));
    OK(sfem_field_set_terms(field, 10));
    OK(expand());
    ck_assert_int_eq(terms(), 10);
    double kept = 0;
    for (int k = 0; k < 10; k++) {
        CLOSE(eigenvalues()[k], exponential_eigenvalue(k + 1, 192, 48), cases[_i].tolerance);
        kept += exponential_eigenvalue(k + 1, 192, 48) / 192;
    }
    NEAR(figure(SFEM_FIGURE_ERROR_VARIANCE), 1 - kept, 2e-3);
}
END_TEST

/* The first support is too small for these terms, and the last is still a small part of the mesh. */
START_TEST(a_large_mesh_gets_the_terms_of_the_closed_form) {
    field = make_field("normal", 0, 1, "exponential", 2.5);
    make_line(MOST_POINTS - 1, 192);
    OK(sfem_field_set_method(field, "kl"));
    OK(sfem_field_set_variance(field, 0.9));
    OK(expand());
    int fewest = 0;
    for (double kept = 0; kept < 0.9 * 192; fewest++)
        kept += exponential_eigenvalue(fewest + 1, 192, 2.5);
    ck_assert_int_ge(terms(), fewest);
    ck_assert_int_le(terms(), fewest + fewest / 10); /* the last modes of clusters are aliased */
    const double spacing = 192.0 / (3 * fewest);     /* of the clusters, at most */
    for (int k = 0; k < 40; k++)
        NEAR(eigenvalues()[k], exponential_eigenvalue(k + 1, 192, 2.5), spacing * spacing / (6 * 2.5));
}
END_TEST

/* The matrix r^|i - j| of size n has the eigenvalues (1 - r^2) / (1 - 2 r cos t + r^2), where
 * (n + 1) t + 2 atan(r sin t / (1 - r cos t)) = k pi: Kac, Murdock and Szego's matrix. */
START_TEST(a_few_modes_of_a_small_mesh_are_exact) {
    const double r = exp(-0.05);
    field = make_field("normal", 0, 1, "exponential", 20);
    make_grid(150, 1, 1);
    OK(_i ? sfem_field_set_variance(field, 0.8) : sfem_field_set_terms(field, 6));
    OK(expand());
    double kept = 0;
    for (int k = 0; k < terms(); k++) {
        double t = 0, ends[2] = {0, M_PI};
        for (int step = 0; step < 60; step++) {
            t = (ends[0] + ends[1]) / 2;
            ends[151 * t + 2 * atan(r * sin(t) / (1 - r * cos(t))) > (k + 1) * M_PI] = t;
        }
        CLOSE(eigenvalues()[k], (1 - r * r) / (1 - 2 * r * cos(t) + r * r), 1e-11);
        ck_assert(kept < 0.8);
        kept += eigenvalues()[k] / 150;
    }
    ck_assert(_i ? kept >= 0.8 : terms() == 6);
}
END_TEST

/* Orisamolu and Liu (1993), section 5.3. */
START_TEST(the_published_covariance_eigenvalues) {
    static const double published[] = {5.25768e6, 3.24831e6, 2.06205e6, 1.54237e6};
    field = make_field("normal", 29000, 1740, "exponential", 48);
    make_grid(4, 1, 48);
    OK(sfem_field_set_method(field, "kl"));
    OK(expand());
    for (int k = 0; k < 4; k++)
        NEAR(1740 * 1740 * eigenvalues()[k], published[k], 5);
}
END_TEST

/* For elements of one correlation length, from the mean of exp(-|x|) over an element and between two. */
START_TEST(error_variances_match_their_closed_forms) {
    const double r = exp(-1), to_end = 1 - r, weight = exp(-0.5) / (1 + r);
    static const char *const methods[] = {"midpoint", "average", "nodal", "ole", "interpolation"};
    const double expected[] = {2 - 4 * (1 - exp(-0.5)), 1 - 2 * r, 1 - 2 * to_end + (1 + r) / 2,
                               1 - 4 * weight * to_end + 2 * weight * exp(-0.5), 1 - 4 * r + (2 + r) / 3};
    field = make_field("normal", 0, 1, "exponential", 2);
    make_line(3, 6);
    OK(sfem_field_set_method(field, methods[_i]));
    OK(expand());
    NEAR(figure(SFEM_FIGURE_ERROR_VARIANCE), expected[_i], 2e-4);
    NEAR(figure(SFEM_FIGURE_VARIANCE_LOST), _i == 3 ? tanh(0.5) : 0, 1e-12);
    CONTAINS(warning("coarse"), "too coarse for its correlation length: a side spans 1 lengths");
}
END_TEST

/* A 2 x 1 rectangle, whose average has this variance by SciPy's dblquad, in elements of each shape. */
START_TEST(averages_over_any_shape) {
    static const double corners[] = {0, 0,   0, 2, 0, 0, 2, 1,   0, 0,   1, 0, 1,   0, 0,
                                     2, 0.5, 0, 1, 1, 0, 0, 0.5, 0, 1.4, 0, 0, 0.5, 1, 0};
    static const struct {
        sfem_shape shape;
        int64_t count, connect[8];
    } meshes[] = {{SFEM_SHAPE_QUAD4, 1, {0, 1, 2, 3}},
                  {SFEM_SHAPE_QUAD8, 1, {0, 1, 2, 3, 4, 5, 6, 7}},
                  {SFEM_SHAPE_TRIANGLE3, 2, {0, 1, 2, 0, 2, 3}},
                  {SFEM_SHAPE_QUAD4, 2, {0, 8, 9, 3, 8, 1, 2, 9}}};
    field = make_field("normal", 0, 1, "gaussian", 1);
    OK(sfem_domain_create(context, 10, corners, &domain));
    OK(sfem_domain_add_elements(domain, meshes[_i].shape, meshes[_i].count, meshes[_i].connect));
    OK(sfem_field_set_method(field, "average"));
    OK(expand());
    const double a = _i == 3 ? 0.475 : 0.5, b = 1 - a; /* the shares of the area */
    const int last = (int)meshes[_i].count - 1;
    CLOSE(a * a * covariance(0, 0) + 2 * a * b * covariance(0, last) + b * b * covariance(last, last),
          0.548500488684743, 1e-7);
    OK(sfem_field_set_cells_by_group(field, 1));
    OK(expand());
    ck_assert_int_eq(terms(), 1);
    CLOSE(covariance(0, last), 0.548500488684743, 1e-7);
}
END_TEST

/* Two fields on a line of one correlation length, and a triangle. */
START_TEST(each_value_has_an_owner_and_a_kept_variance) {
    field = make_field("normal", 0, 1, "exponential", 1);
    make_grid(2, 2, 1);
    OK(sfem_domain_add_elements(domain, SFEM_SHAPE_LINE2, 1, (const int64_t[]){0, 1}));
    OK(sfem_domain_add_elements(domain, SFEM_SHAPE_TRIANGLE3, 1, (const int64_t[]){1, 3, 2}));
    OK(sfem_field_set_method(field, "interpolation"));
    OK(sfem_expansion_create_joint(2, (const sfem_field *[]){field, field}, (const double[]){1, 0.5, 0.5, 1},
                                   domain, &expansion));
    int64_t count = 0;
    const int32_t *fields = NULL;
    const int64_t *sites = NULL;
    const double *places = NULL, *means = NULL, *shares = NULL;
    OK(sfem_expansion_get_values(expansion, &count, &places, &means));
    OK(sfem_expansion_get_kept_variances(expansion, &count, &shares));
    OK(sfem_expansion_get_owners(expansion, &count, &fields, &sites));
    ck_assert_int_eq(count, 12);
    for (int i = 0; i < count; i++) {
        ck_assert_int_eq(fields[i], i / 6);
        ck_assert_int_eq(sites[i], i % 6 == 5);
        const double x = places[3 * i];
        CLOSE(shares[i],
              sites[i] ? (3 + 4 / M_E + 2 * exp(-M_SQRT2)) / 9 : 1 - 2 * x * (1 - x) * (1 - 1 / M_E), 1e-12);
    }
    REFUSED(sfem_expansion_get_owners(expansion, &count, NULL, &sites), "fields");
    REFUSED(sfem_expansion_get_kept_variances(expansion, &count, NULL), "shares");
}
END_TEST

START_TEST(matern_matches_scipy) {
    static const double cases[][3] = {{0.3, 0.86482710837692, 0.23436285818269},
                                      {1.5, 0.996459634593973, 0.342152561842441},
                                      {7.2, 0.998549642403591, 0.403208984074777},
                                      {50, 0.998725319838243, 0.425417800985787}};
    field = make_field("normal", 0, 1, "matern", 2);
    OK(sfem_field_set_smoothness(field, cases[_i][0]));
    OK(sfem_domain_create(context, 3, (const double[]){0, 0, 0, 0, 0.1, 0, 0, 0, 2.6}, &domain));
    OK(expand());
    NEAR(covariance(0, 1), cases[_i][1], 1e-12);
    NEAR(covariance(0, 2), cases[_i][2], 1e-12);
}
END_TEST

START_TEST(each_axis_has_its_length) {
    field = make_field("normal", 0, 1, "exponential", 1);
    OK(sfem_field_set_lengths(field, 2, 0.5, INFINITY));
    OK(sfem_domain_create(context, 3, (const double[]){0, 0, 0, 6, 2, 0, 0, 0, 9}, &domain));
    OK(expand());
    CLOSE(covariance(0, 1), exp(-5), 1e-11);
    CLOSE(covariance(0, 2), 1, 1e-12);
    ck_assert_int_eq(terms(), 2);
}
END_TEST

/* Brownian motion from x = -1, scaled to unit variance. */
static int32_t brownian(void *user, int64_t count, const double *p, const double *q, double *correlations) {
    for (int64_t i = 0; i < count; i++)
        correlations[i] = sqrt((1 + fmin(p[3 * i], q[3 * i])) / (1 + fmax(p[3 * i], q[3 * i])));
    return *(const int32_t *)user;
}

static int32_t taper(void *user, const double *point, double *trend, double *factor) {
    *trend = 3 * point[0];
    *factor = *(const double *)user + point[0];
    return 0;
}

static int32_t counted_brownian(void *calls, int64_t count, const double *p, const double *q,
                                double *correlations) {
    ++*(int64_t *)calls;
    return brownian(&(int32_t){0}, count, p, q, correlations);
}

START_TEST(a_kernel_is_asked_for_many_pairs_at_once) {
    int64_t calls = 0;
    sfem_distribution *marginal = NULL;
    before_tear_down = release;
    OK(sfem_distribution_create_from_moments(context, "normal", 0, 1, &marginal));
    OK(sfem_field_create_with_kernel(marginal, counted_brownian, &calls, 1, &field));
    sfem_distribution_destroy(marginal);
    make_grid(100, 1, 1);
    OK(expand());
    CLOSE(covariance(24, 99), 0.5, 1e-12);
    ck_assert_int_le(calls, 3 * 100);
}
END_TEST

START_TEST(a_host_gives_the_kernel_and_the_profile) {
    int32_t answer = 0;
    double first_factor = 1;
    sfem_distribution *marginal = NULL;
    before_tear_down = release;
    OK(sfem_distribution_create_from_moments(context, "normal", 5, 2, &marginal));
    OK(sfem_field_create_with_kernel(marginal, brownian, &answer, 1, &field));
    sfem_distribution_destroy(marginal);
    OK(sfem_field_set_profile(field, taper, &first_factor));
    make_grid(4, 1, 1);
    OK(expand());
    CLOSE(mean_of(2), 6 + 3 * 5, 1e-14);
    CLOSE(covariance(1, 3), 4 * 2 * 4 * sqrt(0.5), 1e-13);
    answer = 1;
    REFUSED(expand(), "the host's kernel must have a value");
    answer = -1;
    FAILS(expand(), SFEM_CANCELLED, "asked to stop");
    answer = 0;
    first_factor = -1;
    REFUSED(expand(), "its factor zero or more, which fails at (0, 0, 0)");
}
END_TEST

/* The exponential kernel on a line is Markov: only the nearest measurement on each side counts. */
START_TEST(measurements_give_the_kriging_mean_and_variance) {
    const double r = exp(-0.5), error = _i ? 1.5 : 0, gain = 4 / (4 + error * error);
    field = make_field("normal", 10, 2, "exponential", 2);
    make_grid(5, 1, 1);
    OK(sfem_field_add_measurements(field, 1, (const double[]){1, 0, 0}, &(double){13}, &error));
    OK(expand());
    for (int i = 1; i < 5; i++) {
        CLOSE(mean_of(i), 10 + 3 * gain * pow(r, i - 1), 1e-12);
        NEAR(covariance(i, i), 4 * (1 - gain * pow(r, 2 * i - 2)), 1e-11);
    }
    if (_i)
        return;
    OK(sfem_field_add_measurements(field, 1, (const double[]){3, 0, 0}, &(double){9}, NULL));
    OK(sfem_field_set_method(field, "kl"));
    OK(expand());
    ck_assert_int_eq(terms(), 3);
    CLOSE(mean_of(2), 10 + (3 - 1) * r / (1 + r * r), 1e-12);
    CLOSE(covariance(2, 2), 4 * tanh(0.5), 1e-11);
    NEAR(covariance(0, 2), 0, 1e-11);
    OK(sfem_field_add_measurements(field, 1, (const double[]){3, 0, 0}, &(double){9.5}, NULL));
    REFUSED(expand(), "the measurement at (3, 0, 0) follows from the others");
}
END_TEST

START_TEST(a_skewed_field_passes_through_its_measurement) {
    field = make_field("weibull", sqrt(M_PI) / 2, sqrt(1 - M_PI / 4), "exponential", 2);
    make_grid(2, 1, 1);
    OK(sfem_field_set_space(field, SFEM_SPACE_GAUSSIAN));
    OK(sfem_field_add_measurements(field, 1, points, &(double){1.5}, NULL));
    OK(expand());
    double values[2];
    OK(sfem_expansion_sample(expansion, 1, 0, 1, values));
    CLOSE(values[0], 1.5, 1e-12);
    CLOSE(mean_of(1), 1.246679660062737, 1e-8); /* by SciPy's quad */
    OK(sfem_field_add_measurements(field, 1, points + 3, &(double){-1}, NULL));
    REFUSED(expand(), "measurement 2 of '0': the value -1 is outside");
}
END_TEST

enum { SAMPLES = 20000, MOST_SAMPLED = 24 };

static double samples[SAMPLES * MOST_SAMPLED];

/* The mean of (a - centre_a) (b - centre_b), where column -1 is 1. */
static double moment(int width, int a, double centre_a, int b, double centre_b) {
    double sum = 0;
    for (int k = 0; k < SAMPLES; k++)
        sum += (samples[k * width + a] - centre_a) * (b < 0 ? 1 : samples[k * width + b] - centre_b);
    return sum / SAMPLES;
}

START_TEST(samples_show_the_marginals_and_the_correlations) {
    const double noise = 4 / sqrt(SAMPLES);
    field = make_field("lognormal", 2, 0.8, "ar2", 3);
    second = make_field("gumbel", -5, 1, "ar2", 3);
    make_grid(4, 3, 1);
    OK(sfem_field_set_variance(field, _i ? 0.999 : 1));
    OK(sfem_field_set_variance(second, _i ? 0.999 : 1));
    OK(sfem_expansion_create_joint(2, (const sfem_field *[]){field, second},
                                   (const double[]){1, -0.6, -0.6, 1}, domain, &expansion));
    ck_assert(_i ? terms() < 20 : terms() == 24);
    OK(sfem_expansion_sample(expansion, 7, 0, SAMPLES, samples));
    NEAR(moment(24, 0, 2, -1, 0), 0, 0.8 * noise);
    NEAR(moment(24, 15, -5, -1, 0), 0, noise);
    CLOSE(moment(24, 0, 2, 0, 2), 0.64, 2.3 * noise);
    NEAR(moment(24, 0, 2, 3, 2) / 0.64, 2 / M_E, 2 * noise);
    NEAR(moment(24, 12, -5, 15, -5), 2 / M_E, 2 * noise);
    NEAR(moment(24, 3, 2, 15, -5) / 0.8, -0.6, noise);
    NEAR(moment(24, 0, 2, 15, -5) / 0.8, -0.6 * 2 / M_E, noise);
    int below = 0;
    for (int k = 0; k < SAMPLES; k++)
        below += samples[k * 24 + 5] < 2 / sqrt(1.16) * exp(-1.2815515655446 * sqrt(log(1.16)));
    NEAR((double)below / SAMPLES, 0.1, 0.3 * noise);

    double again[3 * 24];
    OK(sfem_expansion_sample(expansion, 7, 1001, 3, again));
    for (int i = 0; i < COUNT(again); i++)
        NEAR(again[i], samples[1001 * 24 + i], 0);
}
END_TEST

/* With one term, the trapezoidal rule over it gives the moments. */
START_TEST(narrowing_keeps_the_mean_and_rescaling_the_marginal) {
    static const char *const families[] = {"lognormal", "gamma", "weibull", "uniform"};
    field = make_field(families[_i], 1, 0.5, "exponential", 1);
    make_line(2, 3);
    OK(sfem_field_set_method(field, "average"));
    OK(sfem_field_set_terms(field, 1));
    OK(sfem_field_set_space(field, SFEM_SPACE_GAUSSIAN));
    for (int rescale = 0; rescale < 2; rescale++) {
        OK(sfem_field_set_rescale(field, rescale));
        OK(expand());
        double mean = 0, variance = 0, values[2];
        for (int k = -40; k <= 40; k++) {
            const double u = 0.2 * k, weight = 0.2 * exp(-u * u / 2) / sqrt(2 * M_PI);
            OK(sfem_expansion_evaluate(expansion, &u, values));
            mean += weight * values[0];
            variance += weight * (values[0] - 1) * (values[0] - 1);
        }
        CLOSE(mean, 1, 1e-7);
        if (rescale)
            CLOSE(variance, 0.25, 1e-7);
        else if (_i == 3) /* a uniform marginal, where the normal image has the variance v */
            CLOSE(variance, 0.25 * 6 / M_PI * asin((2 + exp(-3)) / 9), 1e-3);
    }
}
END_TEST

/* Two points, of which one term keeps the variance v. By Stein's lemma the value's covariance with the term
 * should be sqrt(v) times that of the whole value with Z, which the rescaled field gives. */
START_TEST(narrowing_keeps_the_slope) {
    static const char *const families[] = {"uniform", "gamma", "gumbel", "weibull", "frechet", "lognormal"};
    const double v = (1 + exp(-2)) / 2;
    double covariances[2] = {0, 0}, values[2];
    field = make_field(families[_i], 1, 0.5, "exponential", 1);
    make_grid(2, 1, 2);
    OK(sfem_field_set_terms(field, 1));
    OK(sfem_field_set_space(field, SFEM_SPACE_GAUSSIAN));
    for (int rescale = 0; rescale < 2; rescale++) {
        OK(sfem_field_set_rescale(field, rescale));
        OK(expand());
        for (int k = -40; k <= 40; k++) {
            const double u = 0.2 * k;
            OK(sfem_expansion_evaluate(expansion, &u, values));
            covariances[rescale] += u * exp(-u * u / 2) * values[0];
        }
    }
    CLOSE(covariances[0], sqrt(v) * covariances[1], 1e-7);
}
END_TEST

START_TEST(gradients_match_central_differences) {
    double first_factor = 1, u[6], values[2][15], weights[15], gradient[6];
    uint64_t seed = 3;
    field = make_field("gumbel", 3, 1, "exponential", 2);
    make_line(3, 4);
    OK(sfem_field_set_method(field, sfem_field_method_name(_i)));
    OK(sfem_field_set_terms(field, 6));
    OK(sfem_field_set_profile(field, taper, &first_factor));
    OK(sfem_field_add_measurements(field, 1, (const double[]){1, 0, 0}, &(double){10}, &(double){0.5}));
    OK(expand());
    int64_t count = 0;
    const double *places = NULL, *means = NULL;
    OK(sfem_expansion_get_values(expansion, &count, &places, &means));
    for (int i = 0; i < 15; i++)
        u[i % 6] = weights[i] = random_between(&seed, -2, 2);
    OK(sfem_expansion_pull_back(expansion, u, weights, gradient));
    for (int k = 0; k < terms(); k++) {
        double change = 0;
        for (int side = 0; side < 2; side++) {
            u[k] += side ? 2e-5 : -1e-5;
            OK(sfem_expansion_evaluate(expansion, u, values[side]));
        }
        u[k] -= 1e-5;
        for (int i = 0; i < count; i++)
            change += weights[i] * (values[1][i] - values[0][i]);
        NEAR(gradient[k], change / 2e-5, 1e-7);
    }
}
END_TEST

/* The matrix of all the points would take 128 MiB. */
START_TEST(truncation_needs_no_square_matrix) {
    const double share = _i ? 0.9 : 0.999, length = _i ? 40 : 20;
    field = make_field("normal", 0, 1, _i ? "exponential" : "gaussian", length);
    make_grid(64, 64, 1);
    OK(sfem_context_set_memory_budget(context, 12 << 20));
    FAILS(expand(), SFEM_ERROR_MEMORY, "keep fewer modes with 'terms' or 'variance', coarsen it with 'cell'");
    OK(sfem_field_set_variance(field, share));
    OK(expand());
    ck_assert(figure(SFEM_FIGURE_VARIANCE_LOST) <= 1 - share);
    ck_assert(figure(SFEM_FIGURE_VARIANCE_LOST) + eigenvalues()[terms() - 1] / 4096 > 1 - share);
    /* By SciPy's eigsh on the whole matrix. */
    NEAR((double)terms(), _i ? 25 : 37, 1);
    CLOSE(eigenvalues()[0], _i ? 1944.5498 : 927.4250, 2e-4);
    NEAR(covariance(64 * 20 + 10, 64 * 20 + 30), _i ? exp(-0.5) : exp(-1), _i ? 0.01 : 1e-3);
    if (!_i)
        return;
    OK(sfem_field_set_variance(field, 0.995));
    FAILS(expand(), SFEM_ERROR_MEMORY, "keeping 99.5% of the variance takes roughly");
}
END_TEST

static void *note_largest(void *largest, size_t size) {
    *(size_t *)largest = size > *(size_t *)largest ? size : *(size_t *)largest;
    return malloc(size);
}

static void free_block(void *user, void *memory) {
    (void)user;
    free(memory);
}

START_TEST(few_terms_take_no_square_matrix_on_any_mesh) {
    static const struct {
        const char *method, *kernel;
        int side, terms;
        double variance;
    } cases[] = {{"kl", "exponential", 22, 5, 1},
                 {"midpoint", "gaussian", 22, 0, 0.95},
                 {"eole", "ar2", 22, 0, 0.95},
                 {"legendre", "exponential", 28, 10, 1},
                 {"kl", "exponential", 40, 0, 0.925}};
    size_t largest = 0;
    sfem_context *const shared = context;
    OK(sfem_context_create_with_allocator(note_largest, free_block, &largest, &context));
    const int count = cases[_i].side * cases[_i].side;
    field = make_field("lognormal", 1, 0.2, cases[_i].kernel, 0.4 * cases[_i].side);
    make_grid(cases[_i].side, cases[_i].side, 1);
    OK(sfem_field_set_method(field, cases[_i].method));
    OK(sfem_field_set_terms(field, cases[_i].terms));
    OK(sfem_field_set_variance(field, cases[_i].variance));
    OK(expand());
    ck_assert_int_lt(8 * terms(), count);
    ck_assert_uint_lt(largest, sizeof(double) * count * count);
    ck_assert_uint_lt(largest, 16 * sizeof(double) * count * terms());
    release();
    before_tear_down = NULL;
    sfem_context_destroy(context);
    context = shared;
}
END_TEST

START_TEST(a_variance_that_takes_nearly_all_modes_keeps_all) {
    field = make_field("normal", 0, 1, "exponential", 2);
    make_grid(32, 32, 1);
    OK(sfem_field_set_variance(field, 0.999));
    OK(expand());
    ck_assert_int_eq(terms(), 1024);
    CONTAINS(warning("not truncated"), "keeping all is faster");
    NEAR(covariance(0, 3 * 32 + 4), exp(-2.5), 1e-12);
}
END_TEST

/* Neither the leading modes nor clusters that are a length apart show it. */
START_TEST(an_invalid_kernel_is_reported_under_truncation) {
    field = make_field("normal", 0, 1, "triangular", 3);
    make_grid(_i ? 64 : 16, _i ? 64 : 16, 1);
    OK(sfem_field_set_terms(field, 4));
    OK(expand());
    CONTAINS(warning("negative modes"), "not quite valid");
}
END_TEST

START_TEST(bad_input_is_refused) {
    field = make_field("lognormal", 1, 1, "gaussian", 1);
    second = make_field("lognormal", 1, 1, "gaussian", 2);
    make_grid(2, 1, 1);
    REFUSED(sfem_field_set_lengths(field, 1, NAN, 1), "must be positive, not nan");
    REFUSED(sfem_field_set_lengths(field, INFINITY, INFINITY, INFINITY), "finite along some axis");
    REFUSED(sfem_field_set_smoothness(field, 1), "only the matern");
    REFUSED(sfem_field_set_method(field, "kll"), "did you mean 'kl'");
    REFUSED(sfem_field_set_terms(field, -1), "terms >= 0");
    REFUSED(sfem_field_set_variance(field, 99), "at most 1, not 99");
    REFUSED(sfem_field_set_cell_size(field, INFINITY), "must be positive");
    REFUSED(sfem_field_add_measurements(field, 1, points, &(double){NAN}, NULL), "must be finite");
    REFUSED(sfem_field_add_measurements(field, 1, points, &(double){1}, &(double){-1}), "zero or more");
    REFUSED(sfem_domain_set_weights(domain, (const double[]){1, 0}), "weight of point 1");
    REFUSED(sfem_domain_add_elements(domain, SFEM_SHAPE_LINE2, 1, (const int64_t[]){0, 2}),
            "has the point 2");
    /* NOLINTNEXTLINE(clang-analyzer-optin.core.EnumCastOutOfRange) */
    REFUSED(sfem_domain_add_elements(domain, (sfem_shape)4, 1, (const int64_t[]){0, 1}), "not an sfem_shape");
    const sfem_field *both[] = {field, second};
    REFUSED(sfem_expansion_create_joint(2, both, (const double[]){1, 0, 0, 1}, domain, &expansion),
            "same length");
    OK(sfem_field_set_lengths(second, 1, 1, 1));
    REFUSED(sfem_expansion_create_joint(2, both, (const double[]){1, 0, 0.1, 1}, domain, &expansion),
            "symmetric");
    REFUSED(sfem_expansion_create_joint(2, both, (const double[]){1, -0.6, -0.6, 1}, domain, &expansion),
            "range [-0.5, 1]");
    REFUSED(sfem_expansion_create_joint(3, (const sfem_field *[]){field, second, field},
                                        (const double[]){1, 0.9, 0.9, 0.9, 1, 0, 0.9, 0, 1}, domain,
                                        &expansion),
            "contradict each other");
    OK(sfem_field_set_order(field, 3));
    REFUSED(expand(), "only the method legendre has an order");
    OK(sfem_field_set_method(field, "legendre"));
    OK(expand());
    double values[2];
    REFUSED(sfem_expansion_evaluate(expansion, (const double[]){0, NAN}, values), "must be finite");
    REFUSED(sfem_expansion_sample(expansion, 0, -1, 1, values), "first >= 0");
    REFUSED(sfem_expansion_get_figure(expansion, 1, SFEM_FIGURE_VARIANCE_LOST, values), "field <");
    ck_assert_int_eq(sfem_expansion_sample(NULL, 0, 0, 1, values), SFEM_ERROR_INPUT);
}
END_TEST

static sfem_status expand_and_sample(void) {
    sfem_expansion *made = NULL;
    static double values[MOST_POINTS];
    sfem_status status = sfem_expansion_create(field, domain, &made);
    if (status == SFEM_OK)
        status = sfem_expansion_sample(made, 0, 0, 1, values);
    sfem_expansion_destroy(made);
    return status;
}

START_TEST(every_allocation_may_fail) {
    double first_factor = 1;
    field = make_field("lognormal", 1, 0.2, "gaussian", 2);
    make_grid(3, 1, 1);
    OK(sfem_field_set_profile(field, taper, &first_factor));
    OK(sfem_field_add_measurements(field, 1, points, &(double){1}, NULL));
    OK(sfem_field_set_rescale(field, _i == 0));
    OK(sfem_field_set_method(field, sfem_field_method_name(_i)));
    OK(sfem_field_set_cell_size(field, _i == 1 || _i == 2 || _i == 5 ? 1.5 : 0));
    fail_each_allocation(expand_and_sample);
}
END_TEST

START_TEST(every_allocation_for_a_few_modes_may_fail) {
    field = make_field("normal", 1, 0.2, "gaussian", 30);
    make_grid(60, 1, 1);
    OK(sfem_field_set_terms(field, 1));
    fail_each_allocation(expand_and_sample);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_large_mesh_gets_the_terms_of_the_closed_form);
    tcase_add_loop_test(tests, a_few_modes_of_a_small_mesh_are_exact, 0, 2);
    tcase_add_loop_test(tests, few_terms_take_no_square_matrix_on_any_mesh, 0, 5);
    tcase_add_test(tests, a_variance_that_takes_nearly_all_modes_keeps_all);
    tcase_add_loop_test(tests, an_invalid_kernel_is_reported_under_truncation, 0, 2);
    tcase_add_test(tests, a_kernel_is_asked_for_many_pairs_at_once);
    tcase_add_test(tests, every_allocation_for_a_few_modes_may_fail);
    tcase_add_loop_test(tests, eigenvalues_match_the_closed_form, 0, 4);
    tcase_add_test(tests, the_published_covariance_eigenvalues);
    tcase_add_loop_test(tests, error_variances_match_their_closed_forms, 0, 5);
    tcase_add_loop_test(tests, averages_over_any_shape, 0, 4);
    tcase_add_test(tests, each_value_has_an_owner_and_a_kept_variance);
    tcase_add_loop_test(tests, matern_matches_scipy, 0, 4);
    tcase_add_test(tests, each_axis_has_its_length);
    tcase_add_test(tests, a_host_gives_the_kernel_and_the_profile);
    tcase_add_loop_test(tests, measurements_give_the_kriging_mean_and_variance, 0, 2);
    tcase_add_test(tests, a_skewed_field_passes_through_its_measurement);
    tcase_add_loop_test(tests, samples_show_the_marginals_and_the_correlations, 0, 2);
    tcase_add_loop_test(tests, narrowing_keeps_the_mean_and_rescaling_the_marginal, 0, 4);
    tcase_add_loop_test(tests, narrowing_keeps_the_slope, 0, 6);
    tcase_add_loop_test(tests, gradients_match_central_differences, 0, 9);
    tcase_add_loop_test(tests, truncation_needs_no_square_matrix, 0, 2);
    tcase_add_test(tests, bad_input_is_refused);
    tcase_add_loop_test(tests, every_allocation_may_fail, 0, 9);
}
