/* Designs each bridge, and finds its reliability by each model. */
#include "study.h"

#include <math.h>

/* As in the source, a rolled shape gives the weight and the stiffness, and the plastic modulus is just what
 * is required. */
void design_row(table_row *row) {
    const bridge *listed = &row->listed;
    if (listed->family == NONCOMPOSITE) {
        row->design = *listed;
        row->design.resistance[EXTERIOR] = row->design.resistance[INTERIOR] =
            fmax(factored_demand(listed, EXTERIOR, row->modifier),
                 factored_demand(listed, INTERIOR, row->modifier));
    } else {
        row->web = design_web(listed->family, listed->span, listed->spacing, row->modifier);
        row->design = built_up_bridge(listed->family, listed->span, listed->spacing, row->web);
    }
    row->side = controlling_side(&row->design);
}

/* Unlike fmin, this keeps the NaN of an analysis that failed. */
static void keep_least(double beta, double *least) {
    if (isnan(beta) || beta < *least)
        *least = beta;
}

static sfem_status assess_girder(sfem_context *context, const sfem_problem *grillage, int girder,
                                 table_row *row) {
    const bridge *design = &row->design;
    loading traffic = {0};
    double factor = 0, beta = 0;
    BRIDGE_TRY(grillage_loading(context, design, grillage, girder, design_lanes(design), &traffic, &factor));
    BRIDGE_TRY(grillage_beta(context, design, girder, &traffic, &beta));
    keep_least(beta, &row->beta[GRILLAGE_ANY_LANES]);
    /* One lane is no worse than the worst number, so it seldom matters to an interior girder. */
    if (traffic.lanes > 1 && beta < row->beta[GRILLAGE_ONE_LANE]) {
        BRIDGE_TRY(grillage_loading(context, design, grillage, girder, 1, &traffic, &factor));
        BRIDGE_TRY(grillage_beta(context, design, girder, &traffic, &beta));
    }
    keep_least(beta, &row->beta[GRILLAGE_ONE_LANE]);
    keep_least(beta, &row->beta[GRILLAGE_ANY_LANES]);
    return SFEM_OK;
}

static sfem_status assess_grillage(sfem_context *context, table_row *row) {
    sfem_problem *grillage = NULL;
    BRIDGE_TRY(sfem_problem_create(context, &grillage));
    sfem_status status = add_grillage(context, &row->design, grillage);
    row->beta[GRILLAGE_ONE_LANE] = row->beta[GRILLAGE_ANY_LANES] = INFINITY;
    for (int girder = 0; girder <= GIRDERS / 2 && status == SFEM_OK; girder++)
        status = assess_girder(context, grillage, girder, row);
    sfem_problem_destroy(grillage);
    return status;
}

/* Of the bridges with a row's span and spacing, that whose modifier is nearest to 1. The
 * slab model of that one serves them all. */
static table_row *representative(table *rows, table_row *row) {
    table_row *best = row;
    for (table_row *other = rows->rows; other < rows->rows + rows->count; other++)
        if (other->design.span == row->design.span && other->design.spacing == row->design.spacing &&
            fabs(other->modifier - 1) < fabs(best->modifier - 1))
            best = other;
    return best;
}

/* With other factors than the design's, the other side may be the weaker. */
static sfem_status assess_by_slab(sfem_context *context, int density, table_row *like, table_row *row) {
    row->beta[SLAB_FACTOR] = INFINITY;
    for (int side = EXTERIOR; side <= INTERIOR; side++) {
        double beta = 0;
        if (like->slab_factors[side] == 0)
            BRIDGE_TRY(slab_factor(context, &like->design, density, side, &like->slab_factors[side]));
        row->slab_factors[side] = like->slab_factors[side];
        BRIDGE_TRY(single_girder_beta(context, &row->design, side, row->slab_factors[side], &beta));
        keep_least(beta, &row->beta[SLAB_FACTOR]);
    }
    return SFEM_OK;
}

sfem_status assess_table(sfem_context *context, int density, table *rows) {
    for (int i = 0; i < rows->count; i++)
        design_row(&rows->rows[i]);
    for (table_row *row = rows->rows; row < rows->rows + rows->count; row++) {
        BRIDGE_TRY(single_girder_beta(context, &row->design, row->side,
                                      distribution_factor(&row->design, row->side),
                                      &row->beta[SINGLE_GIRDER]));
        BRIDGE_TRY(assess_by_slab(context, density, representative(rows, row), row));
        BRIDGE_TRY(assess_grillage(context, row));
    }
    return SFEM_OK;
}
