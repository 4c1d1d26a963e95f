/* What the grillage and the slab model share. */
#include "bridge.h"

#include <math.h>

const steel end_diaphragm = {.area = 9.96, .inertia = 635, .torsion = 1.02};
const steel inner_diaphragm = {.area = 12.6, .inertia = 874, .torsion = 1.23};

int panel_count(const bridge *design) { return 2 * (int)fmax(1, round(design->span / (10 * FOOT))); }

/* One for each 30 ft, evenly spaced, and moved to the nearest line: in a tie, towards midspan. */
bool has_diaphragm(const bridge *design, int panel_line) {
    const int panels = panel_count(design), count = (int)round(design->span / (30 * FOOT));
    const int from_end = 2 * panel_line <= panels ? panel_line : panels - panel_line;
    for (int i = 1; i <= count; i++)
        if (from_end == (int)round((double)(i * panels) / (count + 1)))
            return true;
    return false;
}

bool has_stiff_diaphragm(const bridge *design, int panel_line) {
    return has_diaphragm(design, panel_line) &&
           (!design->one_stiff_diaphragm || 2 * panel_line == panel_count(design));
}

sfem_status add_lattice(sfem_model *model, const lattice *lines) {
    for (int column = 0; column < lines->columns; column++)
        for (int row = 0; row < lines->rows; row++)
            BRIDGE_TRY(sfem_model_add_nodes(model, 1, (const int64_t[]){node_id(row, column)},
                                            (const double[]){lines->x[row], lines->y[column], 0}));
    for (int girder = 0; girder < GIRDERS; girder++) {
        const int column = lines->girder_column[girder];
        const int64_t bearings[] = {node_id(0, column), node_id(lines->rows - 1, column)};
        BRIDGE_TRY(sfem_model_add_support(model, 2, bearings, SFEM_UZ, 0, NULL));
    }
    return SFEM_OK;
}

sfem_status add_girder(sfem_model *model, const lattice *lines, const char *group, const char *type,
                       int girder) {
    const int column = lines->girder_column[girder];
    for (int row = 0; row + 1 < lines->rows; row++)
        BRIDGE_TRY(sfem_model_add_elements(
            model, group, type, 1, (const int64_t[]){element_id(ROLE_GIRDER, row, column)},
            (const int64_t[]){node_id(row, column), node_id(row + 1, column)}));
    return SFEM_OK;
}

sfem_status add_cross_beam(sfem_model *model, const lattice *lines, const char *group, const char *type,
                           int row) {
    for (int girder = 0; girder + 1 < GIRDERS; girder++) {
        const int from = lines->girder_column[girder], to = lines->girder_column[girder + 1];
        BRIDGE_TRY(sfem_model_add_elements(model, group, type, 1,
                                           (const int64_t[]){element_id(ROLE_CROSS, row, from)},
                                           (const int64_t[]){node_id(row, from), node_id(row, to)}));
    }
    return SFEM_OK;
}

sfem_status set_properties(sfem_model *model, const char *group, const property *list) {
    for (; list->name; list++)
        BRIDGE_TRY(sfem_model_set_property(model, group, list->name, list->factor, list->formula));
    return SFEM_OK;
}
