/* Iteration wins where the factor is large and the scatter of the stiffness is small. The pattern says how
 * many iterations a factorisation is worth, and one block of trial samples says how many are needed. */
#include "stochastic/block_solver.h"

#include "prob/random.h"

/* Samples in the tails need more iterations than the trial's do. */
static const double margin = 1.2;

/* A usual scatter needs more than this, and so a smaller model is spared the trial. */
enum { FEWEST_ITERATIONS = 10, MOST_ITERATIONS = 50 };

static sfem_status plan_iteration(const sfi_prepared *prepared, sfi_solver_plan **plan) {
    const sfi_structure *structure = &prepared->structure;
    sfem_context *context = prepared->arena.context;
    double *matrix = sfi_allocate(context, (int64_t)structure->entry_count + 1, sizeof *matrix);
    if (!matrix)
        return SFEM_ERROR_MEMORY;
    sfem_status status = sfi_statics_mean_matrix(structure, matrix);
    if (status == SFEM_OK)
        status = sfi_solver_plan_create_iterative(context, &structure->pattern, matrix, plan);
    sfi_release(context, matrix);
    return status;
}

static sfem_status try_samples(const sfi_prepared *prepared, const sfi_solver_plan *plan, int32_t iterations,
                               sfi_evaluator *trial, bool *suffice) {
    const sfi_joint *joint = &prepared->joint;
    const sfi_variant variant = sfi_solver_plan_variant(plan);
    const int32_t width = sfi_variant_width(variant);
    SFI_TRY(sfi_evaluator_start(trial, prepared, width));
    SFI_TRY(sfi_statics_start(&trial->statics, &prepared->structure, plan));
    double *u = SFI_NEW(&trial->arena, double, width * joint->dimension);
    double *scratch = SFI_NEW(&trial->arena, double, width *sfi_joint_scratch(joint));
    double *x = SFI_NEW(&trial->arena, double, width * joint->row_count);
    if (trial->arena.failed)
        return SFEM_ERROR_MEMORY;
    sfi_random_normals((sfi_random_stream){0}, variant, 0, joint->dimension, width, u);
    SFI_TRY(sfi_joint_map(joint, variant, width, u, scratch, x));
    sfi_solver_start_trial(trial->statics.solver, iterations);
    SFI_TRY(sfi_evaluator_solve(trial, x));
    *suffice = sfi_solver_last_effort(trial->statics.solver).factorisations == 0;
    return SFEM_OK;
}

static sfem_status iterate_if_faster(const sfi_prepared *prepared, sfi_solver_plan **plan) {
    const int32_t worth = (int32_t)fmin(sfi_solver_plan_break_even(*plan) / margin, MOST_ITERATIONS);
    if (worth < FEWEST_ITERATIONS)
        return SFEM_OK;
    sfi_solver_plan *iterative = NULL;
    SFI_TRY(plan_iteration(prepared, &iterative));
    sfi_evaluator trial = {0};
    bool is_faster = false;
    const sfem_status status = try_samples(prepared, iterative, worth, &trial, &is_faster);
    sfi_evaluator_release(&trial);
    sfi_solver_plan_destroy(is_faster ? *plan : iterative);
    if (is_faster)
        *plan = iterative;
    return status;
}

sfem_status sfi_plan_block_solver(sfi_prepared *prepared, sfi_solver_plan **plan) {
    const sfem_model *model = &prepared->problem->model;
    const bool needs_factor = model->mode_count > 0;
    if (model->solver == SFEM_SOLVER_ITERATIVE && !needs_factor)
        return plan_iteration(prepared, plan);
    if (model->solver == SFEM_SOLVER_ITERATIVE)
        SFI_TRY(sfi_add_message(
            &prepared->arena, &prepared->warnings,
            "buckling needs each sample's own factor, so the solver is ensemble, not iterative"));
    SFI_TRY(sfi_structure_plan_solver(&prepared->structure, SFI_SOLVE_SAMPLES, plan));
    /* A constant stiffness is factored only once. */
    const bool has_choice = model->solver == SFEM_SOLVER_AUTO && !needs_factor &&
                            prepared->structure.stiffness_is_random && !prepared->structure.nonlinear;
    return has_choice ? iterate_if_faster(prepared, plan) : SFEM_OK;
}
