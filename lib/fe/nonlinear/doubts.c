/* Ways in which a capacity may not be that of the structure that the user has in mind. */
#include "fe/nonlinear/resultants.h"
#include "fe/nonlinear/workspace.h"
#include "linalg/vector.h"

enum { PLACES = 40 };

/* Pull the ends of the rod apart with a pair of forces. If nothing else holds them, it stretches by L / EA.
 */
bool sfi_is_axially_redundant(sfi_nonlinear *self, int32_t r) {
    const sfi_nonlinear_plan *plan = self->plan;
    const sfi_rod *rod = (const sfi_rod *)self->rods + r;
    double *pull = self->residual, *movement = self->scratch, flexibility = 0;
    sfi_fill(plan->unknown_count, 0, pull);
    for (int32_t i = 0; i < 2; i++) {
        pull[plan->rods[r].unknowns[i]] -= rod->axis[i];
        pull[plan->rods[r].unknowns[3 + i]] += rod->axis[i];
    }
    if (sfi_tangent_factor(plan, self->metric, self->trial.decomposed) < 0)
        return false;
    sfi_copy(plan->free_count, pull, movement);
    sfi_tangent_solve(plan, self->trial.decomposed, movement);
    for (int32_t g = 0; g < SFI_SECTIONS; g++)
        flexibility +=
            sfi_section_weight(g) * rod->length / (rod->sections[g].modulus * rod->sections[g].profile.area);
    return sfi_dot(plan->free_count, pull, movement) < 0.99 * flexibility;
}

/* The sections are in equilibrium, so the polynomial through their moments is close to the true moment. */
double sfi_missed_peak(const sfi_nonlinear *self, const double *u, int32_t r, bool *has_yielded) {
    const sfi_rod *rod = (const sfi_rod *)self->rods + r;
    double own[SFI_ROD_UNKNOWNS], moments[SFI_SECTIONS], seen = 0, peak = 0, direct = 0;
    sfi_rod_shape shape;
    sfi_gather_rod(&self->plan->rods[r], u, own);
    sfi_rod_deform(rod, own, &shape);
    *has_yielded = false;
    for (int32_t g = 0; g < SFI_SECTIONS; g++) {
        const sfi_section *section = sfi_rod_section(rod, g);
        const double strain = shape.mean_strain + shape.c[g], curvature = sfi_rod_curvature(rod, &shape, g);
        const sfi_resultants resultants = sfi_section_resultants(section, strain, curvature);
        moments[g] = resultants.moment;
        seen = fmax(seen, fabs(resultants.moment));
        /* The moment that would stress an edge as the axial force does. */
        direct = fmax(direct, fabs(resultants.force) * section->profile.inertia /
                                  (section->profile.area * section->profile.levels[SFI_MAX_LAYERS]));
        *has_yielded |= section->plastic_slope != 1 && sfi_has_yielded(section, strain, curvature);
    }
    for (int32_t i = 1; i < PLACES; i++) {
        double moment = 0;
        for (int32_t g = 0; g < SFI_SECTIONS; g++)
            moment += moments[g] * sfi_section_cardinal(g, (double)i / PLACES);
        peak = fmax(peak, fabs(moment));
    }
    return peak > seen ? (peak - seen) / (seen + direct) : 0;
}
