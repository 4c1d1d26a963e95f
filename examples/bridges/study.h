/* The source's 275 bridges: its tables, and what is found for each row. */
#ifndef EXAMPLES_BRIDGES_STUDY_H
#define EXAMPLES_BRIDGES_STUDY_H

#include "bridge.h"

enum { MOST_ROWS = 100 };

typedef enum model_kind {
    SINGLE_GIRDER,      /* the controlling girder, with the factor of the design */
    SLAB_FACTOR,        /* the same, with the factor of the slab model */
    GRILLAGE_ONE_LANE,  /* the weakest girder of the grillage, under one lane as in the source */
    GRILLAGE_ANY_LANES, /* the same, each under its worst number of lanes */
    MODELS
} model_kind;

typedef struct table_row {
    /* As published. `listed` has the table's section, and its weight. */
    bridge listed;
    int listed_side;
    double modifier, demand, resistance;
    double listed_web; /* 0 for a rolled shape */

    /* Designed so that the resistance equals the demand. */
    bridge design;
    int side;
    double web, slab_factors[2], beta[MODELS];
} table_row;

typedef struct table {
    family family;
    int count;
    table_row rows[MOST_ROWS];
} table;

extern const char *const family_names[FAMILIES];

/* ---- tables.c ---- */

/* Says why on stderr before it returns false. */
bool read_table(const char *folder, family kind, table *read);

/* Ours over the table's, less 1, for the table's own section and girder. */
double demand_error(const table_row *row);
double resistance_error(const table_row *row);

/* ---- assess.c ---- */

void design_row(table_row *row);
sfem_status assess_table(sfem_context *context, int density, table *rows);

/* ---- report.c ---- */

void print_agreement(const table *rows);
void print_verdict(const table *rows);
bool write_csv(const char *path, const table tables[FAMILIES]);
bool write_plots(const char *path, const table *rows);

#endif
