/* A model of the time that a block takes, fitted on plane and shell meshes of 2,000 to 130,000 unknowns:
 *
 *   a factorisation and a solve    a (multiply-adds) + b (entries of L)
 *   an iteration                   c (entries of L) + d (entries of the matrix)
 *
 * Only the ratio is used. */
#include "linalg/backend.h"
#include "linalg/ensemble/layout.h"

#include <math.h>

/* In nanoseconds. */
static const double per_product = 1.15, per_stored_entry = 30, per_shared_entry = 3.8, per_matrix_entry = 16;

/* Starting and stopping cost about this many iterations. */
static const double overhead = 1.5;

double sfi_solver_plan_break_even(const sfi_solver_plan *plan) {
    const sfi_pattern *pattern = plan->pattern;
    if (plan->backend != &sfi_ensemble_backend || pattern->size == 0)
        return 0;
    const sfi_layout *layout = plan->analysis;
    double products = 0;
    for (const sfi_panel *panel = layout->panels; panel < layout->panels + layout->panel_count; panel++) {
        const double height = panel->height, below = height - panel->width;
        products += (height * height * height - below * below * below) / 6;
    }
    const double entries = (double)layout->panels[layout->panel_count].value_start;
    const double direct = per_product * products + per_stored_entry * entries;
    const double iteration =
        per_shared_entry * entries + per_matrix_entry * pattern->column_start[pattern->size];
    /* The memory budget may have left the factorisation fewer lanes. */
    const double lanes_gained =
        (double)sfi_variant_width(sfi_vector_variant(plan->arena.context)) / sfi_variant_width(plan->variant);
    return sqrt(lanes_gained) * direct / iteration - overhead;
}
