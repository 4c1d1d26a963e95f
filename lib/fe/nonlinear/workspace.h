/* One thread's state of a nonlinear analysis, and the steps of one. */
#ifndef SFI_FE_NONLINEAR_WORKSPACE_H
#define SFI_FE_NONLINEAR_WORKSPACE_H

#include "fe/nonlinear/bundle.h"
#include "fe/nonlinear/nonlinear.h"

/* How near one section is to one way of failing: 1 when it is there. */
typedef struct sfi_event {
    double measure;
    sfem_failure_mode mode;
    int32_t rod, section;
} sfi_event;

typedef struct sfi_survey {
    double *gauges;
    sfi_event breaking;  /* the nearest fracture or limit of rotation */
    sfi_event squash;    /* the section nearest to yielding throughout, of those that then give way */
    sfi_event hardening; /* the same, of those that harden and are not there yet */
    bool is_out_of_range;
} sfi_survey;

/* A point of the path. `factor` is the load factor of the present stage, from 0. */
typedef struct sfi_point {
    double *u, factor;
    double *tangent, factor_rate; /* of unit length */
    double *matrix, *decomposed;
    int32_t negative_pivots;
    bool is_rough; /* good enough to step on from, but not to prove anything */
    double size;   /* the length of the path up to here */
    sfi_survey survey;
} sfi_point;

typedef enum sfi_ending {
    SFI_NOT_TRIED,
    SFI_REACHED,      /* the load factor asked for */
    SFI_FAILED,       /* the structure did */
    SFI_OUT_OF_RANGE, /* it deformed beyond what the elements describe, or has no load to grow */
    SFI_STUCK         /* the solver could go no further */
} sfi_ending;

/* Where a path ended. */
typedef struct sfi_outcome {
    sfi_ending ending;
    double load_factor;
    sfi_load_case loads, growth; /* at `u`, and their rate with the load factor */
    sfi_event event;             /* of a failure; without one, the nearest breaking */
    int32_t unloaded_rod;        /* one in which a yielded edge has lost much of its strain, or -1 */
    double *u;
    double *mode; /* of a limit point or a bifurcation */
} sfi_outcome;

struct sfi_nonlinear {
    const sfi_structure *structure;
    const sfi_nonlinear_plan *plan;

    /* The sample. */
    double *inputs;
    sfi_state state;
    void *rods;             /* of sfi_rod, in the scalar build */
    void *bundles;          /* the same, in that of the plan's kernel */
    double *member_lengths; /* by the first rod of each member */
    double *linear_matrix;  /* of the linear elements and the springs */
    double
        *linear_forces[2]; /* constant and scaled: the loads, less the pull of the supports through those */
    double *moves[2];      /* of the supports, likewise */
    double strain_scale;   /* the length of a path that strains every rod by 1 */

    /* The path. Lengths along it are in the norm sqrt(u' metric u + factor_weight factor^2). */
    sfi_load_case base, growth; /* the loads are base + factor growth */
    double *metric, factor_weight;
    double move_energy; /* of the supports' growth, with all else held */
    sfi_point here, trial, beyond;
    double *previous, previous_factor;
    double *normal; /* metric times the tangent of `here` */
    double *residual, *rate, *mode, *scratch;
    sfi_survey probe;
    sfi_reading *readings;
    double *risks; /* by the first rod of each member */
    double *peaks; /* beside the gauges: the most that each edge has been past its yield strain */
    int32_t unloaded_rod;
    bool is_hasty; /* long steps may end in rough points */

    sfi_outcome capacity, loaded;
    double *by_input, *by_member; /* for gradients */
};

static inline sfi_load_case sfi_loads_at(const sfi_nonlinear *self, double factor) {
    return (sfi_load_case){self->base.constant + factor * self->growth.constant,
                           self->base.scaled + factor * self->growth.scaled};
}

static inline void sfi_gather_rod(const sfi_rod_plan *rod, const double *vector, real *part) {
    for (int32_t i = 0; i < SFI_ROD_UNKNOWNS; i++)
        part[i] = vector[rod->unknowns[i]];
}

/* ---- equations.c ---- */

/* Works out all that depends on `inputs` alone. */
void sfi_take_sample(sfi_nonlinear *self);

/* Sets the held unknowns of `u`. */
void sfi_move_supports(const sfi_nonlinear *self, sfi_load_case loads, double *u);

/* Writes the tangent matrix, the `residual`, and its `rate` with the load factor. */
void sfi_assemble(sfi_nonlinear *self, sfi_load_case loads, double *u, double *matrix);

/* ---- survey.c ---- */

void sfi_take_survey(sfi_nonlinear *self, const double *u, sfi_survey *survey);

/* The longest step for which no gauge changes too much, if `probe` lies `distance` on from `here`. */
double sfi_gauged_step(const sfi_nonlinear *self, double distance);

/* Whether `change`, which led to `u`, hardly changed the axial force of any rod that is all but inextensible.
 */
bool sfi_has_settled(const sfi_nonlinear *self, const double *u, const double *change);

void sfi_note_unloading(sfi_nonlinear *self);

/* The section whose strain changes most along `direction`, from `here`. */
sfi_event sfi_most_strained(sfi_nonlinear *self, const double *direction);

/* ---- doubts.c ---- */

/* Whether the unloaded structure has another way to carry the axial force of a rod. */
bool sfi_is_axially_redundant(sfi_nonlinear *self, int32_t rod);

/* The share by which a rod's stress would be higher between its sections than at any of them. */
double sfi_missed_peak(const sfi_nonlinear *self, const double *u, int32_t rod, bool *has_yielded);

/* ---- step.c ---- */

/* Starts a stage from the displacements of `here`. False if they are not stable. */
bool sfi_start_stage(sfi_nonlinear *self, sfi_load_case base, sfi_load_case growth);

/* Where a point lies from `here`. */
typedef struct sfi_offset {
    double ahead, distance;
} sfi_offset;

sfi_offset sfi_offset_of(sfi_nonlinear *self, const double *u, double factor);

typedef struct sfi_step {
    double length;
    double goal;         /* the load factor to hold, or NaN to hold the length */
    const double *guide; /* another point of the path, through which the first guess is bent, or NULL */
    double guide_factor;
    double tolerance; /* as a share of the size */
    bool may_be_rough;
} sfi_step;

/* Finds `trial`, with its tangent. False if Newton's method does not. */
bool sfi_take_step(sfi_nonlinear *self, const sfi_step *step);

/* Makes `trial` the point `here`. */
void sfi_advance(sfi_nonlinear *self);

/* The share of the way from `here` to `beyond` at which the matrix turns singular, if it changes linearly.
 * Improves `mode`. NaN if there is no estimate yet. */
double sfi_singular_share(sfi_nonlinear *self);

/* ---- path.c ---- */

/* From no load to `goal`, as sfi_follow_path goes, but in haste where that gives a sure outcome. */
void sfi_find_outcome(sfi_nonlinear *self, double goal, bool breaks, sfi_outcome *outcome);

/* Takes the loads off. */
void sfi_start_path(sfi_nonlinear *self);

/* Goes on to the load factor `goal`, which may be infinite, or to a failure before it. Fractures and limits
 * of rotation count only if it `breaks`. */
void sfi_follow_path(sfi_nonlinear *self, double goal, bool breaks, sfi_outcome *outcome);

#endif
