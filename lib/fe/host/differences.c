/* The derivatives of a host's element. Its results are linear in the load and the displacements, so those are
 * exact. For any other number, with f_k the result k steps of h away,
 *
 *   12 h f' = 8 (f_1 - f_-1) - (f_2 - f_-2)
 *   12 h f' = -25 f_0 + 48 f_1 - 36 f_2 + 16 f_3 - 3 f_4    beside a value where f is undefined
 *
 * Both err as h^4, which for h near a thousandth of the number's scale is not far above the rounding. */
#include "fe/element/element.h"
#include "fe/host/call.h"
#include "linalg/vector.h"

enum { POINTS = 4, STEP_EXPONENT = -10 };

typedef struct stencil {
    double steps[POINTS], weights[POINTS];
} stencil;

static const stencil stencils[] = {{{1, -1, 2, -2}, {8, -8, -1, 1}},
                                   {{1, 2, 3, 4}, {48, -36, 16, -3}},
                                   {{-1, -2, -3, -4}, {-48, 36, -16, 3}}};

/* The least distance between nodes or, in a sliver, across it. */
static double element_size(const sfi_element_type *type, const double *x) {
    double shortest = INFINITY;
    double longest = 0;
    for (int32_t a = 1; a < type->node_count; a++)
        for (int32_t b = 0; b < a; b++) {
            const double distance =
                hypot(hypot(x[3 * a] - x[3 * b], x[3 * a + 1] - x[3 * b + 1]), x[3 * a + 2] - x[3 * b + 2]);
            shortest = distance > 0 ? fmin(shortest, distance) : shortest;
            longest = fmax(longest, distance);
        }
    if (type->shape != SFI_SURFACE)
        return longest > 0 ? longest : 1;
    double diagonals[2][3];
    double area[3];
    for (int32_t i = 0; i < 3; i++) {
        diagonals[0][i] = x[6 + i] - x[i];
        diagonals[1][i] = x[3 * (sfi_corner_count(type) - 1) + i] - x[3 + i];
    }
    sfi_cross3(diagonals[0], diagonals[1], area);
    const double width = sfi_norm(3, area) / longest;
    if (width > 0)
        return fmin(width, shortest);
    return longest > 0 ? shortest : 1; /* an interface of no thickness */
}

static double scale_of(const sfem_host_element *host, const double *numbers, int32_t index) {
    if (index < SFI_HOST_PROPERTIES)
        return element_size(&host->type, numbers);
    if (index >= SFI_HOST_PLACE)
        return 1;
    const sfi_host_property *property = &host->properties[index - SFI_HOST_PROPERTIES];
    const double value = numbers[index];
    return property->kind == SFEM_PROPERTY_POISSON ? fmin(0.5 - value, 1 + value)
                                                   : fmax(fabs(value), property->typical);
}

typedef struct difference {
    const sfi_host_site *site;
    sfi_host_task task;
    int32_t count;
    const double *numbers, *results;
} difference;

static bool apply(const difference *self, const stencil *rule, int32_t index, double step, double *slopes) {
    double moved[SFI_HOST_NUMBERS];
    double there[SFI_MAX_ENTRIES];
    sfi_copy(SFI_HOST_NUMBERS, self->numbers, moved);
    sfi_fill(self->count, 0, slopes);
    for (int32_t k = 0; k < POINTS; k++) {
        moved[index] = self->numbers[index] + rule->steps[k] * step;
        if (sfi_host_call(self->site, self->task, moved, there) != SFI_HOST_ANSWERED)
            return false;
        const double weight = rule->weights[k] / (12 * step);
        for (int32_t i = 0; i < self->count; i++)
            slopes[i] += weight * (there[i] - self->results[i]);
    }
    return true;
}

static void find_partial(const difference *self, int32_t index, double *slopes) {
    /* A power of two is added without rounding. */
    const double step = exp2(logb(scale_of(self->site->type, self->numbers, index)) + STEP_EXPONENT);
    for (int32_t s = 0; s < SFI_COUNT(stencils); s++)
        if (apply(self, &stencils[s], index, step, slopes))
            return;
    sfi_fill(self->count, NAN, slopes);
}

void sfi_host_differentiate(const sfi_host_site *site, sfi_host_task task, const double *numbers,
                            const double *direction, const double *results, double *slopes) {
    const difference self = {site, task, sfi_host_result_count(site->type, task), numbers, results};
    const bool is_defined = sfi_all_finite(self.count, results);
    sfi_fill(self.count, is_defined ? 0 : NAN, slopes);
    if (!is_defined)
        return;
    const double size = sfi_norm(SFI_HOST_NUMBERS - SFI_HOST_LOAD, direction + SFI_HOST_LOAD);
    if (size != 0) {
        double unit[SFI_HOST_NUMBERS];
        for (int32_t i = 0; i < SFI_HOST_NUMBERS; i++)
            unit[i] = i < SFI_HOST_LOAD ? numbers[i] : direction[i] / size;
        sfi_host_call(site, task, unit, slopes);
        sfi_scale(self.count, size, slopes, slopes);
    }
    for (int32_t i = 0; i < SFI_HOST_LOAD; i++)
        if (direction[i] != 0) {
            double partial[SFI_MAX_ENTRIES];
            find_partial(&self, i, partial);
            sfi_add_scaled(self.count, direction[i], partial, slopes);
        }
}
