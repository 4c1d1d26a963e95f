/* Integration over a site, mapped from s and t in [-1, 1] by its shape functions. A triangle is a
 * quadrilateral with two corners in one. */
#include "field/sites.h"

#include "linalg/vector.h"

void sfi_legendre_values(int32_t degree, double x, double *values) {
    values[0] = 1;
    for (int32_t k = 0; k < degree; k++)
        values[k + 1] = ((2 * k + 1) * x * values[k] - (k > 0 ? k * values[k - 1] : 0)) / (k + 1);
}

void sfi_make_rule(int32_t order, sfi_rule *rule) {
    rule->order = order;
    for (int32_t i = 0; 2 * i < order; i++) {
        double x = cos(M_PI * (i + 0.75) / (order + 0.5)), slope = 1, p[SFI_MOST_SITE_POINTS + 1];
        for (int32_t step = 0; step < 5; step++) {
            sfi_legendre_values(order, x, p);
            slope = order * (x * p[order] - p[order - 1]) / (x * x - 1);
            x -= p[order] / slope;
        }
        rule->at[i] = 0.5 * (1 - x);
        rule->at[order - 1 - i] = 0.5 * (1 + x);
        rule->weight[i] = rule->weight[order - 1 - i] = 1 / ((1 - x * x) * slope * slope);
    }
}

void sfi_make_rules(int64_t points, int32_t fewest_on_line, sfi_rules *rules) {
    points = sfi_smaller(points, SFI_MOST_SITE_POINTS);
    sfi_make_rule((int32_t)sfi_larger(fewest_on_line, points), &rules->line);
    sfi_make_rule((int32_t)sfi_larger(2, (int64_t)sqrt((double)points)), &rules->surface);
}

static void shapes(int32_t node_count, double s, double t, double *shape) {
    shape[0] = 0.25 * (1 - s) * (1 - t);
    shape[1] = 0.25 * (1 + s) * (1 - t);
    shape[2] = 0.25 * (1 + s) * (1 + t);
    shape[3] = 0.25 * (1 - s) * (1 + t);
    if (node_count == 3)
        shape[2] += shape[3];
    if (node_count < 8)
        return;
    shape[4] = 0.5 * (1 - s * s) * (1 - t);
    shape[5] = 0.5 * (1 + s) * (1 - t * t);
    shape[6] = 0.5 * (1 - s * s) * (1 + t);
    shape[7] = 0.5 * (1 - s) * (1 - t * t);
    for (int32_t a = 0; a < 4; a++)
        shape[a] -= 0.5 * (shape[4 + a] + shape[4 + (a + 3) % 4]);
}

/* Relative to the first node, so that a far origin costs no digits. */
static void offset_of(const sfi_site *site, const double *coordinates, const double *shape, double *offset) {
    sfi_fill(3, 0, offset);
    for (int32_t a = 1; a < site->node_count; a++)
        for (int32_t i = 0; i < 3; i++)
            offset[i] +=
                shape[a] * (coordinates[3 * site->nodes[a] + i] - coordinates[3 * site->nodes[0] + i]);
}

/* The shapes are quadratic along s and along t, so central differences of any step are exact. */
static double area_factor(const sfi_site *site, const double *coordinates, double s, double t) {
    double along[2][3];
    for (int32_t k = 0; k < 2; k++) {
        double ahead[SFI_SITE_NODES] = {0}, behind[SFI_SITE_NODES] = {0};
        shapes(site->node_count, s + 1 - k, t + k, ahead);
        shapes(site->node_count, s - 1 + k, t - k, behind);
        sfi_add_scaled(SFI_SITE_NODES, -1, behind, ahead);
        offset_of(site, coordinates, ahead, along[k]);
    }
    const double *a = along[0], *b = along[1];
    const double normal[3] = {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2],
                              a[0] * b[1] - a[1] * b[0]};
    return sqrt(sfi_dot(3, normal, normal));
}

static double place_on_line(const sfi_site *site, const double *coordinates, const sfi_rule *rule,
                            sfi_site_point *points) {
    for (int32_t q = 0; q < rule->order; q++)
        points[q] = (sfi_site_point){.share = rule->weight[q], .shape = {1 - rule->at[q], rule->at[q]}};
    double span[3];
    offset_of(site, coordinates, (const double[SFI_SITE_NODES]){0, 1}, span);
    return sfi_norm(3, span);
}

static double place_on_surface(const sfi_site *site, const double *coordinates, const sfi_rule *rule,
                               sfi_site_point *points) {
    const int32_t count = rule->order * rule->order;
    double area = 0;
    for (int32_t q = 0; q < count; q++) {
        const int32_t i = q % rule->order, j = q / rule->order;
        const double s = 2 * rule->at[i] - 1, t = 2 * rule->at[j] - 1;
        points[q] = (sfi_site_point){.share = rule->weight[i] * rule->weight[j] *
                                              area_factor(site, coordinates, s, t)};
        shapes(site->node_count, s, t, points[q].shape);
        area += points[q].share;
    }
    for (int32_t q = 0; q < count; q++)
        points[q].share = area > 0 ? points[q].share / area : 1.0 / count;
    return area;
}

int32_t sfi_site_points(const sfi_site *site, const double *coordinates, const sfi_rules *rules,
                        sfi_site_point points[SFI_MOST_SITE_POINTS], double *measure) {
    int32_t count = 1;
    double size = 0;
    points[0] = (sfi_site_point){.share = 1, .shape = {1}};
    if (site->node_count == 2) {
        count = rules->line.order;
        size = place_on_line(site, coordinates, &rules->line, points);
    } else if (site->node_count > 2) {
        count = rules->surface.order * rules->surface.order;
        size = place_on_surface(site, coordinates, &rules->surface, points);
    }
    for (int32_t q = 0; q < count; q++) {
        offset_of(site, coordinates, points[q].shape, points[q].at);
        sfi_add_scaled(3, 1, coordinates + 3 * site->nodes[0], points[q].at);
    }
    if (measure)
        *measure = size;
    return count;
}

void sfi_site_midpoint(const sfi_site *site, const double *coordinates, double at[3]) {
    sfi_fill(3, 0, at);
    for (int32_t a = 0; a < site->node_count; a++)
        sfi_add_scaled(3, 1.0 / site->node_count, coordinates + 3 * site->nodes[a], at);
}

void sfi_weigh_sites(const sfi_sites *sites, double *weights) {
    if (sites->weights) {
        sfi_copy(sites->count, sites->weights, weights);
        return;
    }
    sfi_rules rules;
    sfi_make_rules(1, 1, &rules);
    double area = 0, surfaces = 0, total = 0, measured = 0;
    for (int64_t i = 0; i < sites->count; i++) {
        sfi_site_point points[SFI_MOST_SITE_POINTS];
        sfi_site_points(&sites->each[i], sites->coordinates, &rules, points, &weights[i]);
        area += sites->each[i].node_count > 2 ? weights[i] : 0;
        surfaces += sites->each[i].node_count > 2;
    }
    for (int64_t i = 0; i < sites->count; i++) {
        if (sites->each[i].node_count == 2 && area > 0)
            weights[i] *= sqrt(area / surfaces);
        total += weights[i];
        measured += weights[i] > 0;
    }
    for (int64_t i = 0; i < sites->count; i++)
        if (weights[i] == 0)
            weights[i] = measured > 0 ? total / measured : 1;
}
