/* Line sampling. With a unit vector a that points at a design point, u = v + t a, where v is normal to a:
 *
 *   p(v) = P(g(v + t a) <= 0 | v),   Pf = the mean of p
 *
 * With several bearings a_k at distances b_k, space is split into the cells in which a_k.u - b_k is largest.
 * A line along a_k is in cell k above one value of t, and only that part counts. Each line takes bearing k
 * with probability w_k, and scores p / w_k. If the origin fails, it is survival that is summed in this way.
 * Any bearings give an unbiased Pf; good ones give it little scatter. */
#include "linalg/vector.h"
#include "prob/normal.h"
#include "reliability/sampling/bearings.h"
#include "reliability/sampling/line_run.h"

enum { FEWEST_SAMPLES = 128, FEWEST_WITH_BRANCHES = 512 };

/* The share of the lines that is spread evenly, in case a plane says little of its cell's probability. */
static const double even_share = 0.2;

typedef struct cells {
    int64_t dimension;
    sfi_bearings bearings;
    double total; /* of Phi(-b_k) */
} cells;

static double share_of(const cells *self, int64_t k) {
    const int64_t count = self->bearings.each.count;
    if (count == 1)
        return 1;
    return (1 - even_share) * sfi_normal_cdf(-self->bearings.each.items[k].distance) / self->total +
           even_share / (double)count;
}

/* Where the line through v enters cell k. No two bearings are parallel. */
static double entry_of(const cells *self, int64_t k, const double *v) {
    const sfi_bearing *each = self->bearings.each.items;
    double entry = -INFINITY;
    for (int64_t j = 0; j < self->bearings.each.count; j++)
        if (j != k)
            entry = fmax(entry, (sfi_dot(self->dimension, each[j].direction, v) - each[j].distance +
                                 each[k].distance) /
                                    (1 - sfi_dot(self->dimension, each[j].direction, each[k].direction)));
    return entry;
}

static void place(const void *shared, double random, sfi_placed_line *line) {
    const cells *self = shared;
    int64_t k = 0;
    for (double left = sfi_normal_cdf(random); k + 1 < self->bearings.each.count && left > share_of(self, k);
         k++)
        left -= share_of(self, k);
    const sfi_bearing *bearing = &self->bearings.each.items[k];
    sfi_add_scaled(self->dimension, -sfi_dot(self->dimension, line->u, bearing->direction),
                   bearing->direction, line->u);
    line->direction = bearing->direction;
    line->from = entry_of(self, k, line->u);
    line->weight = 1 / share_of(self, k);
    line->offset = self->bearings.origin_fails ? 1 - line->weight * sfi_normal_cdf(-line->from) : 0;
    line->guess = bearing->distance;
    line->slope = bearing->slope;
    line->fails_above = !self->bearings.origin_fails;
}

static void locate(const void *shared, const sfi_placed_line *line, double t, double *point) {
    const cells *self = shared;
    sfi_copy(self->dimension, line->u, point);
    sfi_add_scaled(self->dimension, t, line->direction, point);
}

static sfem_status estimate(const sfi_job *job, int64_t which) {
    sfem_result *result = &job->results->each[which];
    sfi_batch batch;
    SFI_TRY(sfi_batch_start(&batch, job, which));
    cells self = {.dimension = batch.dimension};
    const sfem_status status = sfi_bearings_find(&batch, &self.bearings);
    if (status == SFEM_CANCELLED)
        SFI_TRY(sfi_result_reject(result, "cancelled during the search for a direction"));
    SFI_TRY(status);
    if (self.bearings.each.count == 0) {
        SFI_TRY(sfi_add_message(result->arena, &result->warnings,
                                "no direction towards a failure surface was found, so the lines pass through "
                                "the origin in all directions, as in directional simulation"));
        return sfi_run_directions(&batch);
    }
    for (int64_t k = 0; k < self.bearings.each.count; k++)
        self.total += sfi_normal_cdf(-self.bearings.each.items[k].distance);
    const bool has_branches = job->states->each[which].has_branches || self.bearings.each.count > 1;
    const sfi_line_family family = {.self = &self,
                                    .stream = SFI_STREAM_LINES,
                                    .fewest_samples = has_branches ? FEWEST_WITH_BRANCHES : FEWEST_SAMPLES,
                                    .beta = sfi_bearings_nearest(&self.bearings),
                                    .advice = "use another method, as the failure surface is far from flat",
                                    .place = place,
                                    .locate = locate};
    SFI_TRY(sfi_run_lines(&batch, &family));
    if (!self.bearings.is_incomplete || result->message[0] != '\0')
        return SFEM_OK;
    result->numbers[self.bearings.origin_fails ? SFEM_CI_LOW : SFEM_CI_HIGH] =
        self.bearings.origin_fails ? 0 : 1;
    return sfi_result_reject(
        result,
        "the search for failure regions was cut short, so the lines may miss some: use another method");
}

const sfi_estimator sfi_line_sampling = {.name = "line", .estimate_one = estimate};
