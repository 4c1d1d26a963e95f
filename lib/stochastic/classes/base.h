/* A knowledge base, and a match against one. */
#ifndef SFI_STOCHASTIC_CLASSES_BASE_H
#define SFI_STOCHASTIC_CLASSES_BASE_H

#include "stochastic/problem.h"

#include <sfem/classes.h>

enum { SFI_MOST_CLASSES = 1000, SFI_MOST_RECORDS = 100000, SFI_MOST_RECORDED_VALUES = 1 << 24 };

/* Which nodes there are, and which the elements join. All 0 for no mesh. */
typedef struct sfi_topology {
    int64_t nodes, elements;
    uint64_t fingerprint;
} sfi_topology;

typedef struct sfi_record {
    int64_t class_index;
    double *values;
    double norm; /* of the weighted values */
} sfi_record;

struct sfem_classes {
    sfi_arena own;
    sfi_arena *arena; /* `own`, or the problem's */

    sfem_pattern pattern;
    int32_t mode;
    int64_t size;
    double *weights;    /* by value */
    const char **names; /* of responses */
    int64_t node_count, *nodes;
    double length;
    sfi_topology mesh;

    double threshold, contrast;
    sfem_match_callback callback;
    void *user;

    SFI_LIST(const char *) class_names;
    SFI_LIST(double) severities;
    SFI_LIST(sfi_record) records;
};

struct sfem_match {
    sfi_arena arena;
    const sfem_classes *asking; /* while the callback runs */
    int64_t size, class_count;
    double *values, *applicabilities;
    const char **names;
    const char *chosen; /* or NULL */

    /* A run's, which outlast the match. */
    int64_t row_count;
    const char *const *row_names;
    const double *x;
};

/* What a problem keeps for each limit state that has classes. */
typedef struct sfi_classification {
    struct sfi_classification *next;
    int64_t which, most;
    sfem_classes *classes;
} sfi_classification;

/* ---- layout.c ---- */

sfem_status sfi_check_label(sfem_context *context, const char *kind, const char *name);

/* Gives a new handle to the caller if `status` is SFEM_OK, and destroys it otherwise. Returns `status`. */
sfem_status sfi_hand_over_classes(sfem_status status, sfem_classes **classes);

/* ---- base.c ---- */

/* -1 if there is none. */
int64_t sfi_find_class(const sfem_classes *classes, const char *name);

/* Whether there is room for `count` more records. */
bool sfi_has_room(const sfem_classes *classes, int64_t count);

/* Refuses a pattern of the wrong size, or with a value that it may not have. */
sfem_status sfi_check_pattern(const sfem_classes *classes, int64_t count, const double *values);

/* Brings a pattern to the form of a record in place, and gives its weighted norm. That is 0 if the pattern is
 * all zeros or has an infinite value. */
double sfi_normalise_pattern(const sfem_classes *classes, double *values);

/* ---- match.c ---- */

/* Ranks the classes in a match that has only its arena. The pattern is a valid one. It leaves the base and
 * the base's context alone. */
sfem_status sfi_rank_classes(const sfem_classes *classes, const double *values, sfem_match *match);

/* Shows a poor match to the callback, and adds the record if it gives a class and there is room. */
sfem_status sfi_consult_host(sfem_classes *classes, sfem_match *match);

/* ---- mesh.c ---- */

/* Refuses a mesh other than the base's, if it has one. */
sfem_status sfi_check_topology(sfem_context *context, const sfem_classes *classes, sfi_topology mesh);

/* Refuses a model that the base is not for. Otherwise gives, for each value of a pattern, its place among the
 * model's responses, or among the six values of each of its nodes. */
sfem_status sfi_locate_pattern(sfi_arena *arena, const sfem_classes *classes, const sfem_model *model,
                               int64_t **places);

#endif
