/* The bridge as a slab of shells on beams. Composite girders hang below it on rigid links, at the distance e;
 * the others bend with it about their own axes. A girder's share of the moment about the slab's middle is
 *
 *   M + N e + the integral of mxx over its strip of slab,
 *
 * taken in the middle of a short row of elements that starts at midspan. */
#include "bridge.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct slab_model {
    const bridge *design;
    int density;
    lattice lines;
    int section_row;
    sfem_problem *problem;
    sfem_model *model;
    sfem_traffic *deck;
} slab_model;

static double eccentricity(const bridge *design) {
    return design->family == NONCOMPOSITE ? 0 : (design->girder.depth + SLAB_THICKNESS) / 2;
}

static bool draw_lines(slab_model *self) {
    const bridge *design = self->design;
    lattice *lines = &self->lines;
    const int along = panel_count(design) * self->density, bay = 2 * self->density;
    if (self->density < 1 || self->density > 8 || along + 2 > MOST_LINES)
        return false;
    self->section_row = along / 2;
    for (int i = 0; i <= along; i++) {
        lines->x[lines->rows++] = design->span * i / along;
        if (i == self->section_row)
            lines->x[lines->rows++] = design->span / 2 + 2 * SLAB_SECTION;
    }
    lines->y[lines->columns++] = -OVERHANG;
    for (int i = 0; i <= (GIRDERS - 1) * bay; i++) {
        if (i % bay == 0)
            lines->girder_column[i / bay] = lines->columns;
        lines->y[lines->columns++] = design->spacing * i / bay;
    }
    lines->y[lines->columns++] = (GIRDERS - 1) * design->spacing + OVERHANG;
    return true;
}

/* Sideways bending plays next to no part, and is given a twentieth of the stiffness. */
static sfem_status set_beam(sfem_model *model, const char *group, const steel *section, double drop) {
    return set_properties(model, group,
                          (const property[]){{"E", STEEL_MODULUS, NULL},
                                             {"G", STEEL_SHEAR_MODULUS, NULL},
                                             {"A", section->area, NULL},
                                             {"Iz", section->inertia, NULL},
                                             {"Iy", section->inertia / 20, NULL},
                                             {"J", section->torsion, NULL},
                                             {"y_axis_x", 0, NULL},
                                             {"y_axis_y", 0, NULL},
                                             {"y_axis_z", 1, NULL},
                                             {"offset_z", -drop, NULL},
                                             {0}});
}

static sfem_status add_beams(const slab_model *self) {
    const int panels = panel_count(self->design);
    for (int girder = 0; girder < GIRDERS; girder++)
        BRIDGE_TRY(add_girder(self->model, &self->lines, "girders", "beam3d", girder));
    for (int line = 0; line <= panels; line++) {
        const bool is_end = line % panels == 0;
        const char *group = is_end ? "ends" : "diaphragms";
        if (!is_end && !has_stiff_diaphragm(self->design, line))
            continue;
        BRIDGE_TRY(add_cross_beam(self->model, &self->lines, group, "beam3d",
                                  line * self->density + (2 * line > panels)));
        BRIDGE_TRY(set_beam(self->model, group, is_end ? &end_diaphragm : &inner_diaphragm, 0));
    }
    return set_beam(self->model, "girders", &self->design->girder, eccentricity(self->design));
}

static sfem_status add_shells(const slab_model *self) {
    for (int column = 0; column + 1 < self->lines.columns; column++)
        for (int row = 0; row + 1 < self->lines.rows; row++) {
            const int64_t corners[] = {node_id(row, column), node_id(row + 1, column),
                                       node_id(row + 1, column + 1), node_id(row, column + 1)};
            BRIDGE_TRY(sfem_model_add_elements(self->model, "slab", "shell4", 1,
                                               (const int64_t[]){element_id(ROLE_SLAB, row, column)},
                                               corners));
        }
    return set_properties(
        self->model, "slab",
        (const property[]){
            {"E", STEEL_MODULUS / MODULAR_RATIO, NULL}, {"nu", 0.2, NULL}, {"t", SLAB_THICKNESS, NULL}, {0}});
}

static sfem_status build(sfem_context *context, slab_model *self) {
    if (!draw_lines(self))
        return SFEM_ERROR_INPUT;
    BRIDGE_TRY(sfem_problem_create(context, &self->problem));
    BRIDGE_TRY(sfem_problem_get_model(self->problem, &self->model));
    BRIDGE_TRY(add_lattice(self->model, &self->lines));
    BRIDGE_TRY(add_beams(self));
    BRIDGE_TRY(add_shells(self));

    /* Just enough to stop it sliding and turning, so that the bearings take no thrust. */
    const int middle = self->lines.girder_column[GIRDERS / 2];
    const int64_t ends[] = {node_id(0, middle), node_id(self->lines.rows - 1, middle)};
    BRIDGE_TRY(sfem_model_add_support(self->model, 1, ends, SFEM_UX, 0, NULL));
    BRIDGE_TRY(sfem_model_add_support(self->model, 2, ends, SFEM_UY, 0, NULL));
    int64_t count = 0;
    const int64_t *shells = NULL;
    BRIDGE_TRY(sfem_model_get_group(self->model, "slab", &count, &shells));
    BRIDGE_TRY(sfem_traffic_create(context, &self->deck));
    return sfem_traffic_set_deck(self->deck, count, shells);
}

static sfem_status add_term(const slab_model *self, const char *response, double weight, surface *influence) {
    influence->weights[influence->count] = weight;
    return sfem_influence_create(self->problem, self->deck, response, &influence->terms[influence->count++]);
}

static sfem_status add_terms(const slab_model *self, int girder, surface *influence) {
    const lattice *lines = &self->lines;
    const int column = lines->girder_column[girder];
    if (self->design->family == SHEAR) {
        BRIDGE_TRY(sfem_model_add_reaction_response(self->model, "R", node_id(0, column), SFEM_UZ));
        return add_term(self, "R", 1, influence);
    }
    const int64_t beam = element_id(ROLE_GIRDER, self->section_row, column);
    BRIDGE_TRY(sfem_model_add_force_response(self->model, "M", beam, "moment", 0.5, NULL));
    BRIDGE_TRY(sfem_model_add_force_response(self->model, "N", beam, "axial", 0.5, NULL));
    BRIDGE_TRY(add_term(self, "M", 1, influence));
    if (eccentricity(self->design) > 0)
        BRIDGE_TRY(add_term(self, "N", eccentricity(self->design), influence));
    for (int strip = 0; strip + 1 < lines->columns; strip++) {
        if (abs(2 * (strip - column) + 1) > 2 * self->density)
            continue;
        char name[16];
        (void)snprintf(name, sizeof name, "m%d", strip);
        BRIDGE_TRY(sfem_model_add_stress_response(self->model, name,
                                                  element_id(ROLE_SLAB, self->section_row, strip), 0, "mxx",
                                                  SFEM_SURFACE_MIDDLE));
        BRIDGE_TRY(add_term(self, name, lines->y[strip + 1] - lines->y[strip], influence));
    }
    return SFEM_OK;
}

sfem_status slab_surface(sfem_context *context, const bridge *design, int density, int girder,
                         surface *influence) {
    slab_model self = {.design = design, .density = density};
    *influence = (surface){0};
    sfem_status status = build(context, &self);
    if (status == SFEM_OK)
        status = add_terms(&self, girder, influence);
    sfem_traffic_destroy(self.deck);
    sfem_problem_destroy(self.problem);
    return status;
}

void release_surface(surface *influence) {
    for (int term = 0; term < influence->count; term++)
        sfem_influence_destroy(influence->terms[term]);
}

/* The truck's static moment at the section, over that at midspan. It falls as the shear past the middle axle.
 */
static double share_at_section(const bridge *design) {
    const double outer = fmax(0, 0.5 - AXLE_SPACING / design->span);
    const double shear = axle_loads[1] / 2 + (axle_loads[2] - axle_loads[0]) * outer;
    return design->family == SHEAR ? 1 : 1 - SLAB_SECTION * shear / truck_effect(design);
}

/* The interior side is the worse of the second girder and the middle one. */
sfem_status slab_factor(sfem_context *context, const bridge *design, int density, int side, double *factor) {
    sfem_status status = SFEM_OK;
    *factor = 0;
    for (int girder = side; girder <= 2 * side && status == SFEM_OK; girder++) {
        surface influence;
        loading worst;
        double found = 0;
        status = slab_surface(context, design, density, girder, &influence);
        if (status == SFEM_OK)
            status = worst_loading(design, &influence, design_lanes(design), &worst, &found);
        release_surface(&influence);
        *factor = fmax(*factor, found / share_at_section(design));
    }
    return status;
}
