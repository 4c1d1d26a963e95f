#include "stochastic/scatter.h"

#include "linalg/vector.h"
#include "reliability/point/fosm.h"
#include "reliability/point/perturbation.h"
#include "stochastic/truncation.h"

#include <inttypes.h>

/* The greatest sizes among the displacements of one unit. Against these, one that is zero but for rounding
 * does not count. */
static void widen(const sfi_expanded *output, sfi_expanded *greatest) {
    *greatest = (sfi_expanded){.at_means = fmax(greatest->at_means, fabs(output->at_means)),
                               .std = fmax(greatest->std, output->std),
                               .mean_error = fmax(greatest->mean_error, output->mean_error),
                               .std_error = fmax(greatest->std_error, output->std_error),
                               .roughness = fmax(greatest->roughness, output->roughness)};
}

static sfem_status keep_displacements(sfi_prepared *prepared, const sfi_job *job,
                                      const sfi_second_order *found, const sfi_scatter *scatter) {
    const sfi_structure *structure = &prepared->structure;
    const sfem_model *model = &prepared->problem->model;
    const sfi_expanded *outputs = found->outputs + job->states->count + model->responses.count;
    const int64_t size = SFI_FREEDOMS * model->nodes.count;
    const bool has_moments = !sfi_source_without_variance(job->states, job->states->count);
    sfi_expanded greatest[2] = {0}; /* translations and rotations */
    bool is_defined = has_moments;
    for (int64_t i = 0; i < size; i++) {
        scatter->node_means[i] = scatter->node_stds[i] = NAN;
        if (structure->node_unknowns[i] == structure->left_out || !has_moments)
            continue;
        const sfi_expanded *output = &outputs[structure->node_unknowns[i]];
        scatter->node_means[i] = output->mean;
        scatter->node_stds[i] = output->std;
        is_defined = is_defined && !isnan(output->mean);
        widen(output, &greatest[i / 3 % 2]);
    }
    const bool has_translations =
        greatest[0].at_means + greatest[0].std > 1e-6 * structure->extent * greatest[1].std;
    const sfi_expanded *measure = &greatest[has_translations ? 0 : 1];
    if (!is_defined)
        return sfi_add_message(&prepared->arena, &prepared->warnings, "the displacements have no moments: %s",
                               has_moments ? "the model has no solution right beside the means"
                                           : "a variable has no finite variance");
    if (measure->roughness > 0.05 * measure->std + 1e-6 * measure->at_means) {
        sfi_fill(size, NAN, scatter->node_means);
        return sfi_add_message(
            &prepared->arena, &prepared->warnings,
            "the displacements have a kink at the means, or too few digits there, so they have "
            "no mean to second order");
    }
    if (found->probes == 0)
        return SFEM_OK;
    return sfi_add_message(
        &prepared->arena, &prepared->warnings,
        "of %" PRId64 " modes, all but %" PRId64 " are estimated from %" PRId64
        " random directions: the %s have standard errors of up to %.2g in the mean and %.2g in "
        "the standard deviation",
        found->modes, found->listed, found->probes, has_translations ? "translations" : "rotations",
        measure->mean_error, measure->std_error);
}

static sfem_status expand(sfi_criteria *criteria, sfi_prepared *prepared, sfi_arena *scratch,
                          const sfi_scatter *scatter) {
    sfem_analysis options = sfi_default_analysis(scratch->context);
    options.all_statistics = true;
    SFI_TRY(sfi_prepare_dependence(prepared));
    const int64_t warning_count = prepared->warnings.count;
    SFI_TRY(sfi_criteria_start(criteria, prepared));
    prepared->warnings.count = warning_count; /* limit states play no part here */
    SFI_TRY(sfi_criteria_observe(criteria, &options));
    sfi_criteria_observe_displacements(criteria);

    const sfi_limit_states *states = &criteria->states;
    const sfi_job job = {
        .context = scratch->context, .scratch = scratch, .options = &options, .states = states};
    bool *wanted = SFI_NEW(scratch, bool, states->count + states->response_count);
    if (!wanted)
        return SFEM_ERROR_MEMORY;
    for (int64_t i = 0; i < states->response_count; i++)
        wanted[states->count + i] = true;
    sfi_second_order found;
    SFI_TRY(sfi_second_order_find(&job, wanted, &found));
    for (int64_t i = 0; i < prepared->problem->model.responses.count; i++) {
        sfi_expanded *output = &found.outputs[states->count + i];
        SFI_TRY(sfi_finish_response(&job, states->count + i, output, &prepared->arena, &prepared->warnings));
        scatter->means[i] = output->mean;
        scatter->stds[i] = output->std;
        if (output->mean_error > 0)
            SFI_TRY(sfi_add_message(&prepared->arena, &prepared->warnings,
                                    "the mean of '%.80s' is estimated, with a standard error of %.2g",
                                    states->response_names[i], output->mean_error));
    }
    SFI_TRY(sfi_judge_responses(criteria, prepared->problem->model.responses.count, &prepared->arena,
                                &prepared->warnings));
    return keep_displacements(prepared, &job, &found, scatter);
}

sfem_status sfi_find_scatter(sfi_prepared *prepared, sfi_arena *arena, sfi_scatter *scatter) {
    const sfem_model *model = &prepared->problem->model;
    if (!prepared->has_model)
        return SFEM_OK;
    *scatter = (sfi_scatter){.means = SFI_NEW(arena, double, model->responses.count),
                             .stds = SFI_NEW(arena, double, model->responses.count),
                             .node_means = SFI_NEW(arena, double, SFI_FREEDOMS * model->nodes.count),
                             .node_stds = SFI_NEW(arena, double, SFI_FREEDOMS * model->nodes.count)};
    if (arena->failed)
        return SFEM_ERROR_MEMORY;
    sfi_criteria criteria = {0};
    sfi_arena scratch = {.context = arena->context};
    const sfem_status status = expand(&criteria, prepared, &scratch, scatter);
    sfi_arena_release(&scratch);
    sfi_criteria_release(&criteria);
    return status;
}
