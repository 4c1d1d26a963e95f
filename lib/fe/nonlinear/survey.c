/* Reads the strains and rotations of every rod, and finds which is nearest to failing. */
#include "fe/nonlinear/workspace.h"
#include "linalg/vector.h"

#include <float.h>

/* In one step a strain may change by this share of its size or of the yield strain, whichever is more. */
static const double strain_growth = 0.7;
/* Less on a falling branch, where the load may dip and rise again within a short way. */
static const double softening_growth = 0.2;
static const double largest_yield_strain = 0.02;
static const double rotation_step = 0.15;

/* A path ends at a mean strain, a slope from the chord or a rotation, or a movement in sizes of the
 * structure, of more than these. */
static const double most_strain = 0.5, most_slope = 1, most_rotation = 4 * M_PI, most_movement = 100;

/* A member is all but inextensible if I / (A L^2) is below the first. */
static const double inextensible_strain = 1e-6, settled_share = 1e-2;

static void consider(sfi_event *nearest, sfi_event event) {
    /* Of twins, the first is named, whatever the rounding. */
    if (event.measure > nearest->measure * (1 + 1e-13))
        *nearest = event;
}

static void survey_section(const sfi_rod *rod, const sfi_reading *reading, int32_t r, int32_t g,
                           sfi_survey *survey) {
    consider(&survey->breaking, (sfi_event){reading->fracture[g], SFEM_FAILURE_FRACTURE, r, g});
    consider(&survey->breaking, (sfi_event){reading->rotation[g], SFEM_FAILURE_ROTATION, r, g});
    const sfi_event squash = {reading->squash[g], SFEM_FAILURE_SQUASH, r, g};
    if (sfi_rod_section(rod, g)->plastic_slope <= 0)
        consider(&survey->squash, squash);
    else if (squash.measure < 1)
        consider(&survey->hardening, squash);
}

/* The root of a member's Weibull integral grows as the stresses do. The place is the first rod's. */
static void survey_members(const sfi_nonlinear *self, sfi_survey *survey) {
    for (int32_t r = 0; r < self->plan->rod_count; r++)
        if (self->risks[r] > 0) {
            const double exponent = ((const sfi_rod *)self->rods)[r].sections[0].weibull_exponent;
            consider(&survey->breaking,
                     (sfi_event){pow(self->risks[r], 1 / exponent), SFEM_FAILURE_FRACTURE, r, -1});
        }
}

static bool has_moved_too_far(const sfi_nonlinear *self, const double *u) {
    const sfi_structure *structure = self->structure;
    for (int64_t node = 0; node < structure->slots->model->nodes.count; node++)
        for (int32_t i = 0; i < SFI_FREEDOMS; i++)
            if (fabs(u[self->plan->own_count + structure->node_unknowns[SFI_FREEDOMS * node + i]]) >
                (i < 3 ? most_movement * structure->extent : most_rotation))
                return true;
    return false;
}

void sfi_take_survey(sfi_nonlinear *self, const double *u, sfi_survey *survey) {
    const sfi_nonlinear_plan *plan = self->plan;
    *survey = (sfi_survey){.gauges = survey->gauges, .is_out_of_range = has_moved_too_far(self, u)};
    sfi_fill(plan->rod_count, 0, self->risks);
    plan->kernel->read(plan, self->bundles, u, survey->gauges, self->readings);
    for (int32_t r = 0; r < plan->rod_count; r++) {
        const sfi_reading *reading = &self->readings[r];
        for (int32_t g = 0; g < SFI_SECTIONS; g++)
            survey_section((const sfi_rod *)self->rods + r, reading, r, g, survey);
        self->risks[plan->rods[r].member] += reading->risk;
        const double *rotations = survey->gauges + SFI_GAUGES * r + SFI_EDGES;
        survey->is_out_of_range |= fabs(reading->mean_strain) > most_strain ||
                                   fabs(rotations[0] - rotations[2]) > most_slope ||
                                   fabs(rotations[1] - rotations[2]) > most_slope;
    }
    survey_members(self, survey);
}

static const sfi_section *section_of_edge(const sfi_nonlinear *self, int32_t rod, int32_t edge) {
    return sfi_rod_section((const sfi_rod *)self->rods + rod, edge / 2);
}

/* Without the calls that fmax and fmin make. */
static double larger(double a, double b) { return a > b ? a : b; }
static double smaller(double a, double b) { return a < b ? a : b; }

static double allowed_change(const sfi_section *section, double strain, bool shortens) {
    const double yield = section->yields[0];
    const double size =
        larger(fabs(strain), yield > 0 ? smaller(yield, largest_yield_strain) : largest_yield_strain);
    if (section->plastic_slope < 0 && shortens)
        return smaller(strain_growth * size, larger(yield + strain, 0) + softening_growth * size);
    return strain_growth * size;
}

double sfi_gauged_step(const sfi_nonlinear *self, double distance) {
    double fastest = 0;
    for (int32_t r = 0; r < self->plan->rod_count; r++) {
        const double *now = self->here.survey.gauges + SFI_GAUGES * r;
        const double *next = self->probe.gauges + SFI_GAUGES * r;
        for (int32_t i = 0; i < SFI_GAUGES; i++) {
            const double allowed = i < SFI_EDGES
                                       ? allowed_change(section_of_edge(self, r, i), now[i], next[i] < now[i])
                                       : rotation_step;
            if (fabs(next[i] - now[i]) > fastest * allowed)
                fastest = fabs(next[i] - now[i]) / allowed;
        }
    }
    return distance / fastest;
}

/* In such a rod a strain that is too small to count in any length is a force that could buckle it. */
bool sfi_has_settled(const sfi_nonlinear *self, const double *u, const double *change) {
    const sfi_nonlinear_plan *plan = self->plan;
    for (int32_t r = 0; r < plan->rod_count; r++) {
        const sfi_rod *rod = (const sfi_rod *)self->rods + r;
        const sfi_profile *profile = &rod->sections[0].profile;
        const double length = self->member_lengths[plan->rods[r].member];
        const double buckling_strain = profile->inertia / (profile->area * length * length);
        if (buckling_strain > inextensible_strain)
            continue;
        double own[SFI_ROD_UNKNOWNS];
        sfi_rod_shape now, before;
        sfi_gather_rod(&plan->rods[r], u, own);
        sfi_rod_deform(rod, own, &now);
        for (int32_t i = 0; i < SFI_ROD_UNKNOWNS; i++)
            own[i] -= plan->rods[r].unknowns[i] < plan->free_count ? change[plan->rods[r].unknowns[i]] : 0;
        sfi_rod_deform(rod, own, &before);
        const double rounding =
            DBL_EPSILON * rod->per_length * (fabs(own[0]) + fabs(own[1]) + fabs(own[3]) + fabs(own[4]));
        if (fabs(now.mean_strain - before.mean_strain) + rounding >
            settled_share * larger(buckling_strain, fabs(now.mean_strain)))
            return false;
    }
    return true;
}

void sfi_note_unloading(sfi_nonlinear *self) {
    for (int32_t r = 0; r < self->plan->rod_count; r++)
        for (int32_t i = 0; i < SFI_EDGES; i++) {
            const sfi_section *section = section_of_edge(self, r, i);
            const double strain = self->here.survey.gauges[SFI_GAUGES * r + i];
            const double yield = section->yields[strain > 0];
            const double past = yield > 0 && fabs(strain) > yield && section->plastic_slope != 1
                                    ? fabs(strain) / yield - 1
                                    : -1;
            double *peak = &self->peaks[SFI_GAUGES * r + i];
            if (past > *peak)
                *peak = past;
            else if (*peak > 0.25 && past < 0.75 * *peak - 0.1 && self->unloaded_rod < 0)
                self->unloaded_rod = r;
        }
}

sfi_event sfi_most_strained(sfi_nonlinear *self, const double *direction) {
    const sfi_nonlinear_plan *plan = self->plan;
    double *u = self->scratch;
    const double length = sqrt(sfi_tangent_energy(plan, self->metric, direction));
    sfi_copy(plan->unknown_count, self->here.u, u);
    sfi_add_scaled(plan->free_count, 1e-6 * self->here.size / length, direction, u);
    sfi_take_survey(self, u, &self->probe);
    sfi_event most = {0};
    for (int32_t r = 0; r < plan->rod_count; r++)
        for (int32_t i = 0; i < SFI_EDGES; i++) {
            const int32_t gauge = SFI_GAUGES * r + i;
            const double change = fabs(self->probe.gauges[gauge] - self->here.survey.gauges[gauge]);
            if (change > 1.00001 * most.measure)
                most = (sfi_event){.measure = change, .rod = r, .section = i / 2};
        }
    return most;
}
