/* Samples, and how many of them are affordable. */
#include "stochastic/damage/bias.h"
#include "stochastic/inspect/inspection.h"

enum { MOST_MODEST = 10000, MODEST_FOR_HOST = 64 };

/* In the units of work_of_sample, which take a few nanoseconds each. */
static const double modest_work = 1e9;

sfem_status sfi_start_samples(sfem_inspection *self) {
    SFI_TRY(sfi_criteria_observe(&self->criteria, &self->options));
    SFI_TRY(sfi_observe_biases(&self->criteria));
    SFI_TRY(sfi_criteria_scale_members(&self->criteria));
    const int64_t likely = self->options.samples > 0 ? self->options.samples : sfi_modest_samples(self);
    return sfi_tap_create(&self->arena, &self->options, &self->criteria.states, likely, &self->tap);
}

sfem_status sfem_inspection_draw(sfem_inspection *inspection, int64_t first, int64_t count, double *values) {
    SFI_TRY(sfi_inspection_check(inspection, SFEM_DEPTH_SAMPLES));
    SFI_REQUIRE(inspection->arena.context, values || count == 0);
    return sfi_tap_draw(inspection->tap, first, count, values);
}

sfem_status sfem_inspection_move_to_sample(sfem_inspection *inspection, int64_t sample) {
    SFI_TRY(sfi_inspection_check(inspection, SFEM_DEPTH_SAMPLES));
    return sfi_tap_locate(inspection->tap, sample, inspection->x);
}

/* A rough measure: the entries of the elements' matrices, more for the factorisation of a large model and for
 * its eigenvalues, and the products that make the fields. */
static double work_of_sample(const sfem_inspection *self) {
    const sfi_prepared *prepared = &self->prepared;
    const sfem_model *model = &self->problem->model;
    double work = 0;
    for (int32_t e = 0; e < model->elements.count; e++)
        work += pow(prepared->slots.elements[e].unknown_count, 2);
    work *= (1 + sqrt(prepared->structure.free_count) / 100) *
            (1 + 4 * sqrt(model->mode_count) + (prepared->structure.nonlinear ? 4000 : 0));
    for (int64_t s = 0; s < prepared->joint.source_count; s++)
        work += (double)prepared->joint.sources[s].row_count *
                (5 + (double)prepared->joint.sources[s].root.rank / 20);
    for (int64_t i = 0; i < self->problem->criteria.count; i++)
        work += self->problem->criteria.items[i].formula.step_count;
    return work + 100 * (double)model->responses.count;
}

int64_t sfi_modest_samples(const sfem_inspection *self) {
    double most = fmin(MOST_MODEST, modest_work / (1 + work_of_sample(self)));
    for (int64_t i = 0; i < self->problem->criteria.count; i++)
        if (sfi_calls_host(&self->problem->criteria.items[i]))
            most = fmin(most, MODEST_FOR_HOST);
    const double round = most < 100 ? 8 : pow(10, floor(log10(most)));
    return (int64_t)(round * floor(most / round));
}
