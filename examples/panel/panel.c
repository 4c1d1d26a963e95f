/* The mesh is a cross-section drawn out along y. Each geometric variable v then moves the nodes by
 *
 *   (v - mean of v) x (a shape over the section) x (a shape along the length)
 *
 * where the second shape is linear from one end to the other, or a parabola for a bow. */
#include "panel.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static const double length = 790, spacing = 183, overhang = 61, poisson = 0.3;

static const struct {
    const char *name;
    double mean, std;
} groups[PANEL_GROUP_COUNT] = {[PANEL_WIDTH] = {"width", NAN, 4}, /* its mean follows the stiffeners */
                               [PANEL_PLATE_THICKNESS] = {"t_plate", 3.0, 0.04 * 3.0},
                               [PANEL_WEB_THICKNESS] = {"t_web", 4.9, 0.04 * 4.9},
                               [PANEL_FLANGE_THICKNESS] = {"t_flange", 5.84, 0.04 * 5.84},
                               [PANEL_LIFT] = {"lift", 0, 1},
                               [PANEL_WEB_HEIGHT] = {"web_height", 31.08, 0.77},
                               [PANEL_WEB_TILT] = {"web_tilt", 0, 0.5},
                               [PANEL_BOW] = {"bow", 0, 0.1},
                               [PANEL_FLANGE_WIDTH] = {"flange_width", 25.4, 0.635},
                               [PANEL_FLANGE_TILT] = {"flange_tilt", 0, 0.2},
                               [PANEL_MODULUS] = {"E", 208000, 8320}};

/* A point of the cross-section, above x = `foot` on the plate. `up` runs from 0 to 1 over a web, and `across`
 * from -1 to 1 over a flange. */
typedef struct point {
    int stiffener; /* from 1; 0 on the plate */
    double foot, up, across;
    bool midside;
} point;

typedef enum profile { NEAR_END, FAR_END, MIDSPAN } profile;

typedef struct builder {
    const panel *design;
    sfem_context *context;
    sfem_problem *problem;
    sfem_model *model;
    double width;
    int order, rows; /* node intervals in an element's side; rows of nodes along the length */
    int point_count, plate_point_count;
    point *points;
    int64_t next_element;
    int64_t *ids; /* these two have room for every node */
    double *vectors;
} builder;

panel panel_published(int density) {
    panel design = {5, true, 6 * density, 2 * density, density, density, density, {0}, {0}, false, 0};
    for (int group = 0; group < PANEL_GROUP_COUNT; group++)
        design.size[group] = design.scatter[group] = 1;
    return design;
}

panel panel_widely_scattered(int density) {
    static const struct {
        panel_group group;
        double mean, cov;
    } changes[] = {{PANEL_PLATE_THICKNESS, 4.6, 0.15},
                   {PANEL_WEB_THICKNESS, 1.6, 0.3},
                   {PANEL_FLANGE_THICKNESS, 4, 0.3},
                   {PANEL_WEB_HEIGHT, 40, 0.025},
                   {PANEL_FLANGE_WIDTH, 12, 0.025}};
    panel design = panel_published(density);
    design.lognormal = true;
    for (size_t i = 0; i < sizeof changes / sizeof *changes; i++) {
        const panel_group group = changes[i].group;
        design.size[group] = changes[i].mean / groups[group].mean;
        design.scatter[group] = changes[i].mean * changes[i].cov / groups[group].std;
    }
    return design;
}

const char *panel_group_name(panel_group group) { return groups[group].name; }

static double elements_in_section(const panel *design) {
    return 2.0 * design->overhang + (design->stiffeners - 1.0) * design->bay +
           design->stiffeners * (design->web + 2.0 * design->half_flange);
}

bool panel_is_valid(const panel *design) {
    return design->stiffeners > 0 && design->along > 0 && design->bay > 0 && design->overhang > 0 &&
           design->web > 0 && design->half_flange > 0 && elements_in_section(design) * design->along <= 1e6;
}

int64_t panel_element_count(const panel *design) {
    return (int64_t)elements_in_section(design) * design->along;
}

/* ---- The section: the plate's points, then each stiffener's web and flange ---- */

static double foot_of(int stiffener) { return overhang + spacing * (stiffener - 1); }

/* Adds the points of a straight line of elements, all but the first. */
static void draw_line(builder *b, point from, point to, int elements) {
    const int steps = elements * b->order;
    for (int i = 1; i <= steps; i++) {
        const double t = (double)i / steps;
        b->points[b->point_count++] =
            (point){to.stiffener, from.foot + t * (to.foot - from.foot), from.up + t * (to.up - from.up),
                    from.across + t * (to.across - from.across), i % b->order != 0};
    }
}

static void draw_section(builder *b) {
    const panel *design = b->design;
    b->points[b->point_count++] = (point){0};
    for (int s = 1; s <= design->stiffeners + 1; s++) {
        const bool last = s > design->stiffeners;
        draw_line(b, b->points[b->point_count - 1], (point){.foot = last ? b->width : foot_of(s)},
                  s == 1 || last ? design->overhang : design->bay);
    }
    b->plate_point_count = b->point_count;
    for (int s = 1; s <= design->stiffeners; s++) {
        const point top = {s, foot_of(s), 1, 0, false};
        draw_line(b, (point){.foot = top.foot}, top, design->web);
        draw_line(b, top, (point){s, top.foot, 1, -1, false}, design->half_flange);
        draw_line(b, top, (point){s, top.foot, 1, 1, false}, design->half_flange);
    }
}

/* ---- The mesh ---- */

static double mean_of(const builder *b, panel_group group) {
    return group == PANEL_WIDTH ? b->width : groups[group].mean * b->design->size[group];
}

static int64_t node_id(const builder *b, int at, int row) { return (int64_t)row * b->point_count + at + 1; }

/* A shell8 has no node at its centre. */
static bool has_node(const builder *b, int at, int row) { return !b->points[at].midside || row % 2 == 0; }

static sfem_status add_nodes(const builder *b) {
    int64_t count = 0;
    for (int row = 0; row < b->rows; row++)
        for (int at = 0; at < b->point_count; at++) {
            const point *p = &b->points[at];
            if (!has_node(b, at, row))
                continue;
            b->vectors[3 * count] = p->foot + p->across * mean_of(b, PANEL_FLANGE_WIDTH) / 2;
            b->vectors[3 * count + 1] = length * row / (b->rows - 1);
            b->vectors[3 * count + 2] = p->up * mean_of(b, PANEL_WEB_HEIGHT);
            b->ids[count++] = node_id(b, at, row);
        }
    return sfem_model_add_nodes(b->model, count, b->ids, b->vectors);
}

static const char *part_name(panel_group thickness) { return groups[thickness].name + sizeof "t_" - 1; }

/* A strip one element wide and the whole length long. Its end load is a force per length, so the stress stays
 * at 1 MPa whatever the strip's thickness and width. */
static sfem_status add_strip(builder *b, panel_group thickness, int left, int middle, int right) {
    const int64_t first = b->next_element;
    for (int near = 0; near + 1 < b->rows; near += b->order, b->next_element++) {
        const int far = near + b->order;
        const int64_t nodes[] = {node_id(b, left, near),   node_id(b, right, near),
                                 node_id(b, right, far),   node_id(b, left, far),
                                 node_id(b, middle, near), node_id(b, right, near + 1),
                                 node_id(b, middle, far),  node_id(b, left, near + 1)};
        PANEL_TRY(sfem_model_add_elements(b->model, part_name(thickness), b->order == 2 ? "shell8" : "shell4",
                                          1, &b->next_element, nodes));
    }
    const int64_t last = b->next_element - 1;
    PANEL_TRY(sfem_model_add_side_load(b->model, 1, &first, 1, -1, groups[thickness].name));
    return sfem_model_add_side_load(b->model, 1, &last, 3, -1, groups[thickness].name);
}

/* The strips of a line that starts at point `from` and goes on through the points from `*next`. Those of a
 * line that runs towards -x are turned over, so that both halves of a flange face the same way. */
static sfem_status add_line(builder *b, panel_group thickness, int from, int *next, int elements) {
    for (int i = 0; i < elements; i++, *next += b->order) {
        const int to = *next + b->order - 1;
        const bool turned = b->points[to].across < 0;
        PANEL_TRY(add_strip(b, thickness, turned ? to : from, *next, turned ? from : to));
        from = to;
    }
    return SFEM_OK;
}

static sfem_status add_elements(builder *b) {
    const panel *design = b->design;
    int next = 1;
    PANEL_TRY(add_line(b, PANEL_PLATE_THICKNESS, 0, &next, (b->plate_point_count - 1) / b->order));
    for (int s = 0; s < design->stiffeners; s++) {
        PANEL_TRY(add_line(b, PANEL_WEB_THICKNESS, (design->overhang + s * design->bay) * b->order, &next,
                           design->web));
        const int top = next - 1;
        PANEL_TRY(add_line(b, PANEL_FLANGE_THICKNESS, top, &next, design->half_flange));
        PANEL_TRY(add_line(b, PANEL_FLANGE_THICKNESS, top, &next, design->half_flange));
    }
    for (panel_group t = PANEL_PLATE_THICKNESS; t <= PANEL_FLANGE_THICKNESS; t++) {
        PANEL_TRY(sfem_model_set_property(b->model, part_name(t), "E", 1, groups[PANEL_MODULUS].name));
        PANEL_TRY(sfem_model_set_property(b->model, part_name(t), "nu", poisson, NULL));
        PANEL_TRY(sfem_model_set_property(b->model, part_name(t), "t", 1, groups[t].name));
    }
    return SFEM_OK;
}

/* The plate's loaded edges are hinged, and the far one is held along the length too. */
static sfem_status add_supports(const builder *b) {
    static const sfem_freedom held[] = {SFEM_UX, SFEM_UZ, SFEM_RY, SFEM_RZ};
    for (int end = 0; end < 2; end++) {
        for (int at = 0; at < b->plate_point_count; at++)
            b->ids[at] = node_id(b, at, end * (b->rows - 1));
        for (int i = 0; i < 4; i++)
            PANEL_TRY(sfem_model_add_support(b->model, b->plate_point_count, b->ids, held[i], 0, NULL));
    }
    return sfem_model_add_support(b->model, b->plate_point_count, b->ids, SFEM_UY, 0, NULL);
}

static sfem_status add_pressure(const builder *b) {
    int64_t count = 0;
    const int64_t *plate = NULL;
    PANEL_TRY(sfem_model_get_group(b->model, part_name(PANEL_PLATE_THICKNESS), &count, &plate));
    PANEL_TRY(sfem_model_set_load_scaling(b->model, 0));
    PANEL_TRY(sfem_model_add_element_load(b->model, count, plate, SFEM_LOAD_UNIFORM, SFEM_UZ,
                                          b->design->pressure, NULL));
    return sfem_model_set_load_scaling(b->model, 1);
}

/* ---- The variables ---- */

static sfem_status add_variable(sfem_context *context, sfem_problem *problem, const char *name,
                                const char *family, double mean, double std) {
    sfem_distribution *distribution = NULL;
    PANEL_TRY(sfem_distribution_create_from_moments(context, family, mean, std, &distribution));
    const sfem_status status = sfem_problem_add_variable(problem, name, distribution);
    sfem_distribution_destroy(distribution);
    return status;
}

static sfem_status add_member(const builder *b, panel_group group, const char *name) {
    const bool is_thickness = group >= PANEL_PLATE_THICKNESS && group <= PANEL_FLANGE_THICKNESS;
    return add_variable(b->context, b->problem, name,
                        is_thickness && b->design->lognormal ? "lognormal" : "normal", mean_of(b, group),
                        groups[group].std * b->design->scatter[group]);
}

/* A bow carries the stiffener's foot with it, and fades over the plate on either side. */
static double share_of_bow(const builder *b, const point *p, int stiffener) {
    const double offset = p->foot - foot_of(stiffener);
    const bool outward = offset < 0 ? stiffener == 1 : stiffener == b->design->stiffeners;
    return fmax(0, 1 - fabs(offset) / (outward ? overhang : spacing) * (1 + 1e-12));
}

/* How far a unit of a variable moves a point. `which` is its stiffener, or a lift's corner. */
static double section_shape(const builder *b, const point *p, panel_group group, int which) {
    const double own = p->stiffener == which;
    switch (group) {
    case PANEL_WIDTH: return p->foot / b->width;
    case PANEL_LIFT: return which == 4 ? 1 - p->foot / b->width : p->foot / b->width;
    case PANEL_BOW: return share_of_bow(b, p, which);
    case PANEL_FLANGE_WIDTH: return own * p->across / 2;
    case PANEL_FLANGE_TILT: return own * p->across;
    default: return own * p->up;
    }
}

static sfem_status add_shape(const builder *b, panel_group group, int which, profile along) {
    char name[48], formula[80];
    if (group == PANEL_WIDTH || group == PANEL_LIFT)
        (void)snprintf(name, sizeof name, "%s_%d", groups[group].name, which);
    else
        (void)snprintf(name, sizeof name, "%s_s%d%s", groups[group].name, which,
                       (const char *[]){"_1", "_2", ""}[along]);
    /* In whole hundredths, since the locale may not write a decimal point. */
    (void)snprintf(formula, sizeof formula, "%s - %.0fe-2", name, 100 * mean_of(b, group));
    PANEL_TRY(add_member(b, group, name));

    const bool upward = group == PANEL_LIFT || group == PANEL_WEB_HEIGHT || group == PANEL_FLANGE_TILT;
    int64_t count = 0;
    for (int at = 0; at < b->point_count; at++) {
        const double shape = section_shape(b, &b->points[at], group, which);
        for (int row = 0; row < b->rows && shape != 0; row++) {
            const double t = (double)row / (b->rows - 1);
            const double shift = shape * (const double[]){1 - t, t, 4 * t * (1 - t)}[along];
            if (shift == 0 || !has_node(b, at, row))
                continue;
            b->vectors[3 * count] = upward ? 0 : shift;
            b->vectors[3 * count + 1] = 0;
            b->vectors[3 * count + 2] = upward ? shift : 0;
            b->ids[count++] = node_id(b, at, row);
        }
    }
    return sfem_model_shift_nodes(b->model, count, b->ids, b->vectors, formula);
}

static sfem_status add_variables(const builder *b) {
    PANEL_TRY(add_member(b, PANEL_MODULUS, groups[PANEL_MODULUS].name));
    for (panel_group t = PANEL_PLATE_THICKNESS; t <= PANEL_FLANGE_THICKNESS; t++)
        PANEL_TRY(add_member(b, t, groups[t].name));
    PANEL_TRY(add_shape(b, PANEL_WIDTH, 1, NEAR_END));
    PANEL_TRY(add_shape(b, PANEL_WIDTH, 2, FAR_END));
    for (int corner = 2; corner <= 4; corner++)
        PANEL_TRY(add_shape(b, PANEL_LIFT, corner, corner == 2 ? NEAR_END : FAR_END));
    for (int s = 1; s <= b->design->stiffeners; s++)
        for (panel_group group = PANEL_WEB_HEIGHT; group <= PANEL_FLANGE_TILT; group++) {
            PANEL_TRY(add_shape(b, group, s, group == PANEL_BOW ? MIDSPAN : NEAR_END));
            if (group != PANEL_BOW)
                PANEL_TRY(add_shape(b, group, s, FAR_END));
        }
    return SFEM_OK;
}

static sfem_status build(builder *b) {
    PANEL_TRY(sfem_problem_create(b->context, &b->problem));
    PANEL_TRY(sfem_problem_get_model(b->problem, &b->model));
    draw_section(b);
    PANEL_TRY(add_nodes(b));
    PANEL_TRY(add_variables(b));
    PANEL_TRY(add_elements(b));
    PANEL_TRY(add_supports(b));
    if (b->design->pressure != 0)
        PANEL_TRY(add_pressure(b));
    return sfem_model_add_buckling_response(b->model, "strength", 1);
}

/* The caller frees the points and the two arrays, which are NULL if memory runs out. */
static builder start_builder(sfem_context *context, const panel *design) {
    const int order = design->quadratic ? 2 : 1;
    const size_t points = (size_t)elements_in_section(design) * order + 1;
    const int rows = design->along * order + 1;
    return (builder){.design = design,
                     .context = context,
                     .width = foot_of(design->stiffeners) + overhang,
                     .order = order,
                     .rows = rows,
                     .points = calloc(points, sizeof(point)),
                     .next_element = 1,
                     .ids = calloc(points * rows, sizeof(int64_t)),
                     .vectors = calloc(points * rows, 3 * sizeof(double))};
}

static void release_builder(const builder *b) {
    free(b->points);
    free(b->ids);
    free(b->vectors);
}

sfem_status panel_create(sfem_context *context, const panel *design, sfem_problem **problem) {
    *problem = NULL;
    if (!panel_is_valid(design))
        return SFEM_ERROR_INPUT;
    builder b = start_builder(context, design);
    const sfem_status status = b.points && b.ids && b.vectors ? build(&b) : SFEM_ERROR_MEMORY;
    release_builder(&b);
    if (status == SFEM_OK)
        *problem = b.problem;
    else
        sfem_problem_destroy(b.problem);
    return status;
}

/* ---- Measuring a shape ---- */

/* The displacements of a stiffener's foot. `ids` holds the place in `shape` of each point of the row. */
static const double *foot_in(const builder *b, const double *shape, int stiffener) {
    return shape + b->ids[(int64_t)(b->design->overhang + (stiffener - 1) * b->design->bay) * b->order];
}

static void measure_point(const builder *b, const double *shape, int at, double *motions) {
    const point *p = &b->points[at];
    const double *own = shape + b->ids[at];
    if (p->stiffener > 0) {
        const double *foot = foot_in(b, shape, p->stiffener);
        motions[PANEL_STIFFENERS_TRIP] =
            fmax(motions[PANEL_STIFFENERS_TRIP], fabs(own[SFEM_UX] - foot[SFEM_UX]));
        motions[PANEL_STIFFENERS_BEND] = fmax(motions[PANEL_STIFFENERS_BEND], fabs(foot[SFEM_UZ]));
        return;
    }
    const int last = b->design->stiffeners;
    const int left = (int)fmax(1, fmin(1 + (p->foot - overhang) / spacing, last - 1)),
              right = left < last ? left + 1 : left;
    const double t = (p->foot - foot_of(left)) / spacing;
    const double flat = (1 - t) * foot_in(b, shape, left)[SFEM_UZ] + t * foot_in(b, shape, right)[SFEM_UZ];
    motions[PANEL_PLATE_BULGES] = fmax(motions[PANEL_PLATE_BULGES], fabs(own[SFEM_UZ] - flat));
}

sfem_status panel_measure(const panel *design, const double *shape, double motions[PANEL_MOTION_COUNT]) {
    builder b = start_builder(NULL, design);
    const bool has_memory = b.points && b.ids;
    int64_t node = 0;
    for (int i = 0; i < PANEL_MOTION_COUNT; i++)
        motions[i] = 0;
    if (has_memory)
        draw_section(&b);
    for (int row = 0; row < b.rows; row++) {
        for (int at = 0; at < b.point_count; at++)
            b.ids[at] = has_node(&b, at, row) ? 6 * node++ : -1;
        for (int at = 0; at < b.point_count; at++)
            if (b.ids[at] >= 0)
                measure_point(&b, shape, at, motions);
    }
    release_builder(&b);
    return has_memory ? SFEM_OK : SFEM_ERROR_MEMORY;
}

sfem_status panel_add_load(sfem_context *context, sfem_problem *problem, double nominal_strength) {
    const double mean = nominal_strength * 2 / 3;
    PANEL_TRY(add_variable(context, problem, "load", "lognormal", mean, 0.1 * mean));
    return sfem_problem_add_limit_state(problem, "buckling", "strength - load");
}
