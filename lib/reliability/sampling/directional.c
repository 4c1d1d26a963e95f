/* Directional simulation. In n dimensions u = r a, where the direction a is uniform on the sphere and r^2 is
 * chi-square with n degrees of freedom. A sample is the whole line through the origin, that is a and -a:
 *
 *   p(a) = P(g(r a) <= 0 | a),   Pf = the mean of p
 *
 * The signed r is written as a function of a standard normal t, by P(chi^2 > r^2) = 2 Phi(-|t|). So the
 * search of line_search.h serves in any dimension, and spends its points where the probability is. */
#include "linalg/vector.h"
#include "prob/incomplete.h"
#include "prob/normal.h"
#include "reliability/sampling/line_run.h"
#include "reliability/sampling/line_search.h"

enum { FEWEST_SAMPLES = 128 };

typedef struct sphere {
    int64_t dimension;
    sfi_gamma half_square;            /* the law of r^2 / 2 */
    double rings[SFI_SCAN_RINGS + 1]; /* r at the points of the scan, which every line asks for */
} sphere;

static double radius_at(const sphere *self, double t) {
    const double beyond = 2 * sfi_normal_cdf(-t);
    if (self->dimension <= 1 || beyond >= 1)
        return t;
    const double log_ratio = sfi_gamma_quantile(&self->half_square, sfi_tails_from_above(log(beyond)));
    return sqrt((double)self->dimension * exp(log_ratio));
}

static double ring_position(int32_t ring) { return fabs(sfi_scan_position(2 * ring)); }

static void place(const void *shared, double random, sfi_placed_line *line) {
    const sphere *self = shared;
    const double length = sfi_norm(self->dimension, line->u);
    (void)random;
    if (length > 0)
        sfi_scale(self->dimension, 1 / length, line->u, line->u);
}

static void locate(const void *shared, const sfi_placed_line *line, double t, double *point) {
    const sphere *self = shared;
    int32_t ring = 0;
    while (ring < SFI_SCAN_RINGS && ring_position(ring) < fabs(t))
        ring++;
    const double radius = ring_position(ring) == fabs(t) ? self->rings[ring] : radius_at(self, fabs(t));
    sfi_scale(self->dimension, copysign(radius, t), line->u, point);
}

/* Half of a plane's probability lies at an angle with cos^2 above about beta^2 / (beta^2 + n - 1), and the
 * cos^2 of a random direction has the law Beta(1/2, (n - 1) / 2). */
static double chance_to_see(const void *shared, double beta) {
    const sphere *self = shared;
    const sfi_beta law = sfi_beta_make(0.5, 0.5 * (double)(self->dimension - 1));
    return exp(sfi_beta_tails(&law, 2 * log(beta)).above);
}

sfem_status sfi_run_directions(sfi_batch *batch) {
    sphere self = {.dimension = batch->dimension,
                   .half_square = sfi_gamma_make(0.5 * (double)sfi_larger(batch->dimension, 1))};
    for (int32_t ring = 0; ring <= SFI_SCAN_RINGS; ring++)
        self.rings[ring] = radius_at(&self, ring_position(ring));
    const sfi_limit_state *traits = &batch->job->states->each[batch->which];
    const bool may_hide_modes =
        self.dimension > 1 && (traits->has_branches || traits->may_have_kinks || traits->is_costly);
    const sfi_line_family family = {.self = &self,
                                    .stream = SFI_STREAM_DIRECTIONS,
                                    .fewest_samples = FEWEST_SAMPLES,
                                    .beta = INFINITY,
                                    .advice = "use another method, as random directions suit few variables",
                                    .place = place,
                                    .locate = locate,
                                    .chance_to_see = may_hide_modes ? chance_to_see : NULL};
    return sfi_run_lines(batch, &family);
}

static sfem_status estimate(const sfi_job *job, int64_t which) {
    sfi_batch batch;
    SFI_TRY(sfi_batch_start(&batch, job, which));
    return sfi_run_directions(&batch);
}

const sfi_estimator sfi_directional = {.name = "directional", .estimate_one = estimate};
