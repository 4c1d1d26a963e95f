#include "reliability/point/branches.h"

enum { MOST_COSTLY_BRANCHES = 12, MOST_CHEAP_BRANCHES = 32 };

int64_t sfi_most_branches(const sfi_job *job, int64_t which) {
    const sfi_limit_state *traits = &job->states->each[which];
    if (!traits->has_branches || !job->states->operations->isolate)
        return 0;
    return traits->is_costly ? MOST_COSTLY_BRANCHES : MOST_CHEAP_BRANCHES;
}

sfem_status sfi_branch_design_points(const sfi_job *job, int64_t which, int64_t branch,
                                     sfi_design_points *own, bool *exists) {
    const sfi_limit_states *states = job->states;
    sfi_space *space = SFI_NEW(job->scratch, sfi_space, 1);
    *own = (sfi_design_points){0};
    if (!space)
        return SFEM_ERROR_MEMORY;
    sfem_status status = states->operations->isolate(states->self, which, branch, exists);
    if (status == SFEM_OK && *exists) {
        sfi_space_start(space, job, which);
        status = sfi_design_points_find(space, own);
    }
    bool unused = false;
    SFI_TRY(states->operations->isolate(states->self, which, -1, &unused));
    return status;
}

sfem_status sfi_search_if_in_force(sfi_design_points *points, sfi_point *point, bool *is_in_force) {
    const double steepness = point->steepness; /* which an evaluation forgets */
    SFI_TRY(sfi_space_evaluate(points->space, point));
    *is_in_force = fabs(point->g) < 1e-3 * steepness;
    sfi_lead lead = SFI_LEAD_LOST;
    return *is_in_force ? sfi_design_points_search_from(points, point->u, &lead) : SFEM_OK;
}

sfem_status sfi_search_from_branches(sfi_design_points *points) {
    const sfi_space *space = points->space;
    const int64_t most = sfi_most_branches(space->job, space->which);
    /* At a corner the branches meet, and no one of them is in force alone. */
    bool exists = !points->has_nearest || !points->found.items[0].is_corner, is_in_force = false;
    for (int64_t branch = 0; branch < most && exists && !sfi_space_is_exhausted(space); branch++) {
        sfi_design_points own;
        SFI_TRY(sfi_branch_design_points(space->job, space->which, branch, &own, &exists));
        for (int64_t i = 0; i < own.found.count; i++)
            if (fabs(own.found.items[i].beta) < sfi_reach_of(points))
                SFI_TRY(sfi_search_if_in_force(points, &own.found.items[i].point, &is_in_force));
    }
    return SFEM_OK;
}
