/* Right-looking elimination: column j takes A(r, j) A(i, j) / A(j, j) from each entry (r, i) below it. */
#include "linalg/indefinite.h"

#include "linalg/vector.h"

/* Row i of L has an entry in each column on the way up the elimination tree from those of row i of A. `next`
 * is advanced for each, and says where to write it if there is a `row`. */
static void walk_rows(const sfi_pattern *pattern, int32_t *parent, int32_t *seen, int64_t *next,
                      const sfi_indefinite_plan *plan) {
    for (int32_t i = 0; i < pattern->size; i++) {
        parent[i] = -1;
        seen[i] = i;
        if (plan->row)
            plan->row[next[i]] = i;
        next[i]++;
        for (int32_t p = pattern->column_start[i]; p < pattern->column_start[i + 1]; p++) {
            for (int32_t j = pattern->row[p]; seen[j] != i; j = parent[j]) {
                if (parent[j] < 0)
                    parent[j] = i;
                seen[j] = i;
                if (plan->row)
                    plan->row[next[j]] = i;
                next[j]++;
            }
            plan->place[p] = next[pattern->row[p]] - 1;
        }
    }
}

sfem_status sfi_indefinite_plan_create(sfi_arena *arena, const sfi_pattern *pattern,
                                       sfi_indefinite_plan *plan) {
    const int32_t size = pattern->size;
    *plan = (sfi_indefinite_plan){.pattern = pattern,
                                  .column_start = SFI_NEW(arena, int64_t, size + 1),
                                  .place = SFI_NEW(arena, int64_t, pattern->column_start[size])};
    int32_t *tree = SFI_NEW(arena, int32_t, 2 * (int64_t)size);
    int64_t *next = SFI_NEW(arena, int64_t, size);
    if (arena->failed)
        return SFEM_ERROR_MEMORY;
    walk_rows(pattern, tree, tree + size, next, plan);
    for (int32_t j = 0; j < size; j++) {
        plan->column_start[j + 1] = plan->column_start[j] + next[j];
        next[j] = plan->column_start[j];
    }
    plan->entry_count = plan->column_start[size];
    plan->row = SFI_NEW(arena, int32_t, plan->entry_count);
    if (!plan->row)
        return SFEM_ERROR_MEMORY;
    walk_rows(pattern, tree, tree + size, next, plan);
    sfi_arena_discard(arena, next);
    sfi_arena_discard(arena, tree);
    return SFEM_OK;
}

/* Takes `multiple` times the entries from `first` to `end` from the column that the first of them names. */
static inline void update_column(const sfi_indefinite_plan *plan, int64_t first, int64_t end, double multiple,
                                 double *factor) {
    const int32_t *row = plan->row;
    int64_t target = plan->column_start[row[first]];
    if (row[target + end - first - 1] == row[end - 1]) { /* the same rows, as within one element */
        sfi_add_scaled(end - first, -multiple, factor + first, factor + target);
        return;
    }
    for (int64_t p = first; p < end; p++) {
        while (row[target] != row[p])
            target++;
        factor[target] -= multiple * factor[p];
    }
}

int32_t sfi_indefinite_factor(const sfi_indefinite_plan *plan, const double *values, double *factor) {
    const sfi_pattern *pattern = plan->pattern;
    sfi_fill(plan->entry_count, 0, factor);
    for (int32_t p = 0, count = pattern->column_start[pattern->size]; p < count; p++)
        factor[plan->place[p]] = values[p];
    int32_t negative = 0;
    for (int32_t j = 0; j < pattern->size; j++) {
        const int64_t first = plan->column_start[j], end = plan->column_start[j + 1];
        const double inverse = 1 / factor[first];
        if (!isfinite(inverse) || inverse == 0)
            return -1;
        negative += inverse < 0;
        factor[first] = inverse;
        for (int64_t p = first + 1; p < end; p++) {
            const double multiple = factor[p] * inverse;
            update_column(plan, p, end, multiple, factor);
            factor[p] = multiple;
        }
    }
    return negative;
}

void sfi_indefinite_solve(const sfi_indefinite_plan *plan, const double *factor, double *x) {
    const int64_t *start = plan->column_start;
    const int32_t *row = plan->row;
    for (int32_t j = 0; j < plan->pattern->size; j++) {
        const double value = x[j];
        for (int64_t p = start[j] + 1; p < start[j + 1]; p++)
            x[row[p]] -= factor[p] * value;
    }
    for (int32_t j = plan->pattern->size - 1; j >= 0; j--) {
        double value = x[j] * factor[start[j]];
        for (int64_t p = start[j + 1] - 1; p > start[j]; p--)
            value -= factor[p] * x[row[p]];
        x[j] = value;
    }
}
