/* The studies of the panel. Each prints a table. docs/panel.md and docs/classes.md discuss them. */
#ifndef EXAMPLES_PANEL_STUDIES_H
#define EXAMPLES_PANEL_STUDIES_H

#include "panel.h"

typedef struct settings {
    sfem_context *context;
    int stiffeners, density;
    bool quadratic;
    int64_t samples;
    uint64_t seed;
    bool all_converged; /* cleared by a result that is not */
} settings;

panel design_of(const settings *options, int density);

/* The nominal strength as the mesh is refined to twice the density of the other studies. */
sfem_status study_mesh(settings *options);

/* The strength's statistics, and Pf by conditional expectation and by FORM. */
sfem_status study_reliability(settings *options);

sfem_status study_pressure(settings *options);

/* Doubles the scatter of each group of variables in turn, on the same random numbers. */
sfem_status study_scatter(settings *options);

/* Pf for each class of buckling, in a panel with wide scatter. The knowledge base starts empty. */
sfem_status study_classes(settings *options);

/* Gives the limit state "buckling" an empty knowledge base of the three classes, which a rule then teaches.
 * `design` must outlast the problem. */
sfem_status add_classes(panel *design, sfem_problem *problem);

#endif
