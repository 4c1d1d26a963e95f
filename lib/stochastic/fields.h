/* The fields of a prepared problem: where they live, and which are discretised together. */
#ifndef SFI_STOCHASTIC_FIELDS_H
#define SFI_STOCHASTIC_FIELDS_H

#include "field/discrete.h"

struct sfi_prepared;

typedef struct sfi_placed_field {
    int32_t *row_of_site; /* counted from the field's first; the middle one of several; -1 for none */
    int32_t site_count;
    bool has_stations, is_on_nodes;
    sfi_sites sites;
    struct sfi_field_group *group;
    int32_t part;
} sfi_placed_field;

/* Fields that are correlated with each other, or one alone. */
typedef struct sfi_field_group {
    int32_t count;
    int64_t fields[SFI_MOST_JOINT_FIELDS];
    sfi_discrete discrete;
} sfi_field_group;

/* What a discretisation follows. Sensitivities move one thing in it. */
typedef struct sfi_field_setting {
    const double *constants, *coordinates;
    int64_t source;
    sfem_distribution *marginal; /* in place of that source's, unless it is NULL */
} sfi_field_setting;

/* ---- placement.c ---- */

/* Gives each field its rows of x. */
sfem_status sfi_place_fields(struct sfi_prepared *self);

/* Makes the sites and the groups, unless that is done. */
sfem_status sfi_locate_fields(struct sfi_prepared *self);

/* The coordinates that place the fields: those with every variable and field at the centre of its marginal.
 */
sfem_status sfi_placing_coordinates(sfi_arena *arena, struct sfi_prepared *self,
                                    const sfi_field_setting *setting, double **coordinates);

/* ---- dependence.c ---- */

/* The description of a group, in `arena`. */
sfem_status sfi_describe_group(sfi_arena *arena, const struct sfi_prepared *self,
                               const sfi_field_group *group, const sfi_field_setting *setting,
                               sfi_field_set *set);

/* Corrects the means of the fields that have a profile or measurements. */
sfem_status sfi_find_local_means(struct sfi_prepared *self);

#endif
