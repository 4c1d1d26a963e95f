/* The likeliest point at which all the members of a cut set fail. Each step minimises |u|^2 / 2 subject to
 * the linearised members, alpha_i . u >= beta_i, through the dual problem
 *
 *   min over m >= 0 of m' (R + e I) m / 2 - beta' m,   R_ij = alpha_i . alpha_j,   u = sum of m_i alpha_i
 *
 * by Lawson and Hanson's active sets. The ridge e allows for dependent planes; where they leave no room, it
 * gives the point that violates them least. Steps are shortened until a merit function falls. */
#include "linalg/vector.h"
#include "reliability/system/survey.h"

enum { MOST_HALVINGS = 12, MOST_STARTS = 32, MOST_PROJECTIONS = 20 };

static const double ridge = 1e-9, settled_step = 1e-5, tolerable_step = 1e-2, on_surface = 1e-4;

typedef struct joint_search {
    sfi_survey *survey;
    int64_t cut_set, size, dimension;
    const int64_t *members;
    sfi_point *points;
    double *start, *u, *target, *trial, *values;
    double *betas, *multipliers, *correlations;
    double *factor, *solution; /* of the active planes */
    int64_t *active, active_count, factored;
} joint_search;

static void solve_for_active(joint_search *self) {
    const int64_t size = self->size;
    for (; self->factored < self->active_count; self->factored++) {
        const int64_t i = self->factored;
        double *row = self->factor + i * size;
        for (int64_t j = 0; j <= i; j++) {
            const double rest = self->correlations[self->active[i] * size + self->active[j]] -
                                sfi_dot(j, row, self->factor + j * size);
            row[j] = j < i ? rest / self->factor[j * size + j] : sqrt(fmax(rest, 0) + ridge);
        }
    }
    for (int64_t i = 0; i < self->active_count; i++)
        self->solution[i] =
            (self->betas[self->active[i]] - sfi_dot(i, self->factor + i * size, self->solution)) /
            self->factor[i * size + i];
    for (int64_t i = self->active_count - 1; i >= 0; i--) {
        self->solution[i] /= self->factor[i * size + i];
        sfi_add_scaled(i, -self->solution[i], self->factor + i * size, self->solution);
    }
}

/* Moves the multipliers towards the solution, and drops a plane if one reaches zero on the way. */
static bool reach_solution(joint_search *self) {
    double share = 1;
    int64_t dropped = -1;
    for (int64_t i = 0; i < self->active_count; i++) {
        const double now = self->multipliers[self->active[i]];
        if (self->solution[i] < 0 && now < share * (now - self->solution[i])) {
            share = now / (now - self->solution[i]);
            dropped = i;
        }
    }
    for (int64_t i = 0; i < self->active_count; i++)
        self->multipliers[self->active[i]] +=
            share * (self->solution[i] - self->multipliers[self->active[i]]);
    if (dropped < 0)
        return true;
    self->multipliers[self->active[dropped]] = 0;
    self->active_count--;
    self->factored = dropped;
    for (int64_t i = dropped; i < self->active_count; i++)
        self->active[i] = self->active[i + 1];
    return false;
}

static void find_multipliers(joint_search *self) {
    sfi_fill(self->size, 0, self->multipliers);
    self->active_count = self->factored = 0;
    for (int64_t round = 0; round < 4 * self->size && self->active_count < self->size; round++) {
        int64_t worst = -1;
        double most = 1e-8;
        for (int64_t i = 0; i < self->size; i++) {
            const double violation =
                self->betas[i] - sfi_dot(self->size, self->correlations + i * self->size, self->multipliers);
            if (self->multipliers[i] == 0 && violation > most) {
                most = violation;
                worst = i;
            }
        }
        if (worst < 0)
            return;
        self->active[self->active_count++] = worst;
        do
            solve_for_active(self);
        while (!reach_solution(self));
    }
}

static double beta_of(const joint_search *self, const sfi_point *point) {
    return point->g / point->steepness - sfi_dot(self->dimension, point->normal, point->u);
}

/* A member that fails and has no slope sets no bound. False if one is safe and has none, or has no value. */
static bool plan_step(joint_search *self) {
    for (int64_t i = 0; i < self->size; i++) {
        sfi_point *point = &self->points[i];
        const bool has_plane = sfi_has_direction(point);
        if (!has_plane && !(point->g <= 0))
            return false;
        if (!has_plane)
            sfi_fill(self->dimension, 0, point->normal);
        self->betas[i] = has_plane ? beta_of(self, point) : -INFINITY;
        for (int64_t j = 0; j <= i; j++)
            self->correlations[i * self->size + j] = self->correlations[j * self->size + i] =
                sfi_dot(self->dimension, point->normal, self->points[j].normal);
    }
    find_multipliers(self);
    sfi_fill(self->dimension, 0, self->target);
    for (int64_t i = 0; i < self->size; i++)
        sfi_add_scaled(self->dimension, -self->multipliers[i], self->points[i].normal, self->target);
    return true;
}

static double merit(const joint_search *self, const double *u) {
    double sum = 0.5 * sfi_dot(self->dimension, u, u);
    for (int64_t i = 0; i < self->size; i++)
        if (!(self->values[i] <= 0))
            sum += (1 + 2 * self->multipliers[i]) * self->values[i] / self->points[i].steepness;
    return sum;
}

static sfem_status take_step(joint_search *self, double length, bool *moved) {
    for (int64_t i = 0; i < self->size; i++)
        self->values[i] = self->points[i].g;
    const double start = merit(self, self->u);
    *moved = false;
    for (int32_t halving = 0; halving < MOST_HALVINGS && !*moved; halving++) {
        const double share = ldexp(fmin(1, 10 / length), -halving);
        for (int64_t i = 0; i < self->dimension; i++)
            self->trial[i] = self->u[i] + share * (self->target[i] - self->u[i]);
        SFI_TRY(sfi_survey_values(self->survey, self->size, self->members, self->trial, self->values));
        *moved = merit(self, self->trial) < start - 0.1 * share * length * length;
    }
    if (*moved)
        sfi_copy(self->dimension, self->trial, self->u);
    return SFEM_OK;
}

static double distance(int64_t size, const double *a, const double *b) {
    double sum = 0;
    for (int64_t i = 0; i < size; i++)
        sum += (a[i] - b[i]) * (a[i] - b[i]);
    return sqrt(sum);
}

static sfem_status settle(joint_search *self, bool *is_settled) {
    *is_settled = false;
    bool moved = true;
    for (int32_t iteration = 0; moved; iteration++) {
        SFI_TRY(sfi_survey_linearise(self->survey, self->size, self->members, self->u, self->points));
        if (!plan_step(self)) {
            *is_settled = false;
            break;
        }
        const double length = distance(self->dimension, self->u, self->target);
        *is_settled = length < tolerable_step;
        if (length < settled_step || iteration == self->survey->job.options->max_iterations)
            break;
        SFI_TRY(take_step(self, length, &moved));
    }
    return SFEM_OK;
}

static bool leaves_no_room(const joint_search *self) {
    for (int64_t i = 0; i < self->size; i++)
        if (ridge * self->multipliers[i] > on_surface)
            return true;
    return false;
}

/* The cut set's own gradient is that of the members, weighted by their multipliers. */
static sfem_status describe_point(const joint_search *self, sfi_design_point *design) {
    const sfi_space *space = &self->survey->space;
    const sfi_joint *joint = space->job->states->joint;
    const double beta = sfi_norm(self->dimension, self->target);
    *design = (sfi_design_point){
        .point = sfi_space_new_point(space), .beta = beta, .curvature_factor = 1, .alignment = 1};
    design->is_corner = self->active_count > 1;
    design->is_explored = true;
    sfi_point *point = &design->point;
    if (space->job->scratch->failed)
        return SFEM_ERROR_MEMORY;
    sfi_copy(self->dimension, self->target, point->u);
    sfi_scale(self->dimension, -1 / beta, point->u, point->normal);
    point->steepness = 1;
    for (int64_t i = 0; i < self->size; i++) {
        if (!(self->multipliers[i] > 0))
            continue;
        const double weight = self->multipliers[i] / (beta * self->points[i].steepness);
        sfi_add_scaled(joint->row_count, weight, self->points[i].by_z, point->by_z);
        sfi_add_scaled(joint->row_count, weight, self->points[i].by_x, point->by_x);
    }
    return sfi_joint_map_point(joint, point->u, space->scratch, point->z, point->x, point->slope);
}

/* A member that has long failed at the joint point is linearised on its own surface, nearby. If that cannot
 * be found, it is taken to fail all round. */
static sfem_status project(joint_search *self, int64_t i, bool *has_plane) {
    sfi_point *point = &self->points[i];
    *has_plane = false;
    for (int32_t step = 0; step < MOST_PROJECTIONS && sfi_has_direction(point); step++) {
        const double gap = point->g / point->steepness;
        *has_plane = fabs(gap) < on_surface;
        if (*has_plane)
            break;
        sfi_copy(self->dimension, point->u, self->trial);
        sfi_add_scaled(self->dimension, -fmax(-2, fmin(gap, 2)), point->normal, self->trial);
        SFI_TRY(sfi_survey_linearise(self->survey, 1, &self->members[i], self->trial, point));
    }
    return SFEM_OK;
}

static void add_plane(const joint_search *self, const sfi_point *point, double beta, sfi_region *region) {
    sfi_scale(self->dimension, -1, point->normal, region->alphas + region->plane_count * self->dimension);
    region->betas[region->plane_count++] = beta;
}

static sfem_status add_region(joint_search *self) {
    const bool holds_origin = self->active_count == 0;
    const sfi_design_point *way_out = NULL;
    for (int64_t i = 0; i < self->size && holds_origin; i++) {
        const sfi_member *member = sfi_survey_member(self->survey, self->members[i]);
        if (member->point_count > 0 && (!way_out || member->points[0].beta > way_out->beta))
            way_out = &member->points[0];
    }
    if (holds_origin && !way_out)
        return SFEM_OK;
    sfi_region *region = NULL;
    SFI_TRY(sfi_survey_add_region(self->survey, self->cut_set, self->size, &region));
    region->plane_count = 0;
    if (way_out)
        region->design = *way_out;
    else
        SFI_TRY(describe_point(self, &region->design));
    for (int64_t i = 0; i < self->size; i++) {
        const sfi_member *member = sfi_survey_member(self->survey, self->members[i]);
        const bool is_active = self->multipliers[i] > 0;
        bool has_plane = is_active;
        if (!is_active && !(holds_origin && member->point_count > 0))
            SFI_TRY(project(self, i, &has_plane));
        if (has_plane)
            add_plane(self, &self->points[i], beta_of(self, &self->points[i]), region);
        else if (member->point_count > 0)
            add_plane(self, &member->points[0].point, member->points[0].beta, region);
    }
    return SFEM_OK;
}

static bool is_known(const joint_search *self, int64_t first_region) {
    for (int64_t i = first_region; i < self->survey->regions.count; i++) {
        const sfi_design_point *design = &self->survey->regions.items[i].design;
        if (design->beta <= 0 || distance(self->dimension, design->point.u, self->target) < 0.1)
            return true;
    }
    return false;
}

/* Start `number` is the design point of the member that is hardest to fail, plus one of each member that has
 * several. False once every choice has been made. */
static bool choose_start(const joint_search *self, int64_t number) {
    const sfi_design_point *hardest = NULL;
    sfi_fill(self->dimension, 0, self->start);
    for (int64_t i = 0; i < self->size; i++) {
        const sfi_member *member = sfi_survey_member(self->survey, self->members[i]);
        if (member->point_count == 1 && member->points[0].beta > (hardest ? hardest->beta : 0))
            hardest = &member->points[0];
        if (member->point_count > 1) {
            sfi_add_scaled(self->dimension, 1, member->points[number % member->point_count].point.u,
                           self->start);
            number /= member->point_count;
        }
    }
    if (hardest)
        sfi_add_scaled(self->dimension, 1, hardest->point.u, self->start);
    return number == 0;
}

/* A start on one member's axis may leave another with no slope, so a search that fails is tried again from a
 * point in general position. */
static sfem_status search_from(joint_search *self, bool *is_settled) {
    *is_settled = false;
    for (int32_t attempt = 0; attempt < 3 && !*is_settled; attempt++) {
        sfi_space_next_direction(&self->survey->space, self->u);
        sfi_scale(self->dimension, attempt, self->u, self->u);
        sfi_add_scaled(self->dimension, 1, self->start, self->u);
        SFI_TRY(settle(self, is_settled));
    }
    return SFEM_OK;
}

static sfem_status search(joint_search *self, sfi_arena *arena, bool *is_empty) {
    sfi_job job = self->survey->job;
    sfi_space space = self->survey->space;
    job.scratch = arena;
    space.job = &job;
    const int64_t size = self->size, first_region = self->survey->regions.count;
    self->points = SFI_NEW(arena, sfi_point, size);
    for (int64_t i = 0; i < size && !arena->failed; i++)
        self->points[i] = sfi_space_new_point(&space);
    self->start = sfi_space_new_vector(&space);
    self->u = sfi_space_new_vector(&space);
    self->target = sfi_space_new_vector(&space);
    self->trial = sfi_space_new_vector(&space);
    self->values = SFI_NEW(arena, double, size);
    self->betas = SFI_NEW(arena, double, size);
    self->multipliers = SFI_NEW(arena, double, size);
    self->solution = SFI_NEW(arena, double, size);
    self->correlations = SFI_NEW(arena, double, size *size);
    self->factor = SFI_NEW(arena, double, size *size);
    self->active = SFI_NEW(arena, int64_t, size);
    if (arena->failed)
        return SFEM_ERROR_MEMORY;
    *is_empty = true;
    for (int32_t i = 0; i < MOST_STARTS && choose_start(self, i); i++) {
        bool is_settled = false;
        SFI_TRY(search_from(self, &is_settled));
        *is_empty = *is_empty && is_settled && leaves_no_room(self);
        if (is_settled && !leaves_no_room(self) && !is_known(self, first_region))
            SFI_TRY(add_region(self));
    }
    return SFEM_OK;
}

sfem_status sfi_survey_cut_set(sfi_survey *survey, int64_t cut_set, bool *is_empty) {
    sfi_arena arena = {.context = survey->job.context};
    joint_search self = {.survey = survey,
                         .cut_set = cut_set,
                         .size = sfi_cut_set_size(survey->system, cut_set),
                         .dimension = survey->space.dimension,
                         .members = survey->system->members + survey->system->starts[cut_set]};
    *is_empty = false;
    const sfem_status status = self.size <= SFI_MOST_PLANES ? search(&self, &arena, is_empty) : SFEM_OK;
    sfi_arena_release(&arena);
    return status;
}
