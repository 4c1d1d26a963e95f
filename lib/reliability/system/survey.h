/* Where a system fails, to first order: a few regions, each bounded by its members' tangent planes. */
#ifndef SFI_RELIABILITY_SYSTEM_SURVEY_H
#define SFI_RELIABILITY_SYSTEM_SURVEY_H

#include "reliability/system/multinormal.h"
#include "reliability/system/system.h"

/* Up to this many members, all are searched and all are listed. */
enum { SFI_FEW_MEMBERS = 64 };

typedef struct sfi_member {
    bool is_searched;
    int64_t point_count; /* 0 if the search failed */
    sfi_design_point *points;
    double *betas;    /* of each point, after any second-order correction */
    double unsettled; /* as in sfi_design_points */
    bool may_be_more;
    const sfem_result *result; /* has its doubts, or why the search failed */
} sfi_member;

/* It fails where alpha . u >= beta for all its planes. */
typedef struct sfi_region {
    int64_t cut_set;
    sfi_design_point design;
    int64_t plane_count;
    double *alphas, *betas;
    double probability;
    int64_t place; /* in the order of finding */
} sfi_region;

/* All its memory belongs to the scratch arena of `job`. */
typedef struct sfi_survey {
    sfi_job job; /* with the results in which members are searched */
    const sfi_job *outer;
    int64_t which;
    const sfi_system *system;
    const sfi_estimator *estimator; /* FORM, SORM, or NULL for the design points alone */
    sfi_space space;
    sfi_point probe;
    double *direction;
    SFI_LIST(sfi_region) regions; /* likeliest first */
    double reach;                 /* beyond which nothing matters */
    int64_t unresolved;           /* a cut set that may matter and has no region, or -1 */
    int64_t passed_over;          /* cut sets that have no region, and were safe at all probes */
    int64_t empty;                /* those whose members do not fail together */
} sfi_survey;

/* ---- survey.c ---- */

/* The survey is borrowed until another system's is made. */
sfem_status sfi_survey_system(const sfi_job *job, int64_t which, const sfi_estimator *estimator,
                              sfi_survey **survey);

static inline double *sfi_survey_evaluations(const sfi_survey *survey) {
    return &survey->outer->results->each[survey->which].numbers[SFEM_EVALUATIONS];
}

static inline bool sfi_survey_is_exhausted(const sfi_survey *survey) {
    return *sfi_survey_evaluations(survey) >= (double)survey->job.options->max_evaluations;
}

static inline const sfi_member *sfi_survey_member(const sfi_survey *survey, int64_t member) {
    return &survey->system->memory->members[member];
}

/* Adds a region with room for its planes. Its design point is for the caller to set. */
sfem_status sfi_survey_add_region(sfi_survey *survey, int64_t cut_set, int64_t plane_count,
                                  sfi_region **region);

/* Copies at most `most` distinct design points, of the regions within the reach. */
sfem_status sfi_survey_list_points(const sfi_survey *survey, int64_t most, sfi_design_points *points);

/* ---- members.c ---- */

/* Finds a member's design points, unless that has been done in this run. */
sfem_status sfi_survey_search(sfi_survey *survey, int64_t member);

/* Evaluates and differentiates several members at u, which counts once. */
sfem_status sfi_survey_linearise(sfi_survey *survey, int64_t count, const int64_t *members, const double *u,
                                 sfi_point *points);

/* The same for values alone. An infinite one is kept. */
sfem_status sfi_survey_values(sfi_survey *survey, int64_t count, const int64_t *members, const double *u,
                              double *g);

/* Whether a member whose search failed is safe at every probe within `reach`. */
sfem_status sfi_survey_stays_safe(sfi_survey *survey, int64_t member, double reach, bool *is_safe);

/* A copy in the scratch arena of the space's job; check its `failed` afterwards. */
sfi_design_point sfi_copy_design_point(const sfi_space *space, const sfi_design_point *design);

/* ---- screen.c ---- */

typedef struct sfi_screen sfi_screen;

/* Puts cut sets of one member each in the order of their index at the medians. */
sfem_status sfi_screen_start(sfi_survey *survey, int64_t count, const int64_t *cut_sets, sfi_screen **screen);

/* Gives the next of them, and says whether it is safe within the reach. */
sfem_status sfi_screen_next(sfi_screen *screen, double reach, int64_t *cut_set, bool *is_far);

/* ---- joint_point.c ---- */

/* Adds the regions of a cut set with several members, which have been searched. `is_empty` says that the
 * search settled, but where they do not fail together. */
sfem_status sfi_survey_cut_set(sfi_survey *survey, int64_t cut_set, bool *is_empty);

/* ---- ranking.c ---- */

/* Lists the members in the result. */
sfem_status sfi_survey_rank(const sfi_survey *survey, sfem_result *result);

#endif
