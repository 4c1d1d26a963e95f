#include "linalg/sparse.h"

/* Unknown i is in the cliques clique[start[i] ... start[i + 1] - 1]. */
typedef struct membership {
    int64_t *start, *clique;
} membership;

static sfem_status find_membership(sfi_arena *arena, int32_t size, const sfi_cliques *cliques,
                                   membership *of) {
    of->start = SFI_NEW(arena, int64_t, (int64_t)size + 1);
    if (!of->start)
        return SFEM_ERROR_MEMORY;
    for (int64_t k = 0; k < cliques->count; k++)
        for (int64_t m = cliques->start[k]; m < cliques->start[k + 1]; m++)
            if (cliques->member[m] >= 0 && cliques->member[m] < size)
                of->start[cliques->member[m]]++;
    for (int32_t i = 0; i < size; i++)
        of->start[i + 1] += of->start[i];
    of->clique = SFI_NEW(arena, int64_t, of->start[size]);
    if (!of->clique)
        return SFEM_ERROR_MEMORY;
    for (int64_t k = 0; k < cliques->count; k++)
        for (int64_t m = cliques->start[k]; m < cliques->start[k + 1]; m++)
            if (cliques->member[m] >= 0 && cliques->member[m] < size)
                of->clique[--of->start[cliques->member[m]]] = k;
    return SFEM_OK;
}

/* Lists i and, once each, the later unknowns coupled to it. No `seen` may hold i beforehand. */
static int32_t list_row(int32_t size, const sfi_cliques *cliques, const membership *of, int32_t i,
                        int32_t *seen, int32_t *columns) {
    int32_t count = 0;
    columns[count++] = i;
    for (int64_t p = of->start[i]; p < of->start[i + 1]; p++)
        for (int64_t m = cliques->start[of->clique[p]]; m < cliques->start[of->clique[p] + 1]; m++) {
            const int32_t j = cliques->member[m];
            if (j > i && j < size && seen[j] != i) {
                seen[j] = i;
                columns[count++] = j;
            }
        }
    return count;
}

static sfem_status build_pattern(sfi_arena *arena, sfi_arena *scratch, int32_t size,
                                 const sfi_cliques *cliques, int32_t most_entries, sfi_pattern *pattern) {
    membership of = {0};
    SFI_TRY(find_membership(scratch, size, cliques, &of));
    int32_t *seen = SFI_NEW(scratch, int32_t, size), *columns = SFI_NEW(scratch, int32_t, size);
    int32_t *start = SFI_NEW(arena, int32_t, (int64_t)size + 1);
    if (!seen || !columns || !start)
        return SFEM_ERROR_MEMORY;

    int64_t entries = 0;
    for (int32_t i = 0; i < size; i++)
        seen[i] = -1;
    for (int32_t i = 0; i < size; i++) {
        const int32_t count = list_row(size, cliques, &of, i, seen, columns);
        entries += count;
        if (entries > most_entries)
            return SFI_REFUSE(arena->context, "the matrix of %d unknowns is too large: over %d entries", size,
                              most_entries);
        for (int32_t k = 0; k < count; k++)
            start[columns[k]]++;
    }
    for (int32_t j = 0; j < size; j++)
        start[j + 1] += start[j];

    /* Filling each column from its end, last row first, sorts it and leaves `start` at its beginning. */
    int32_t *row = SFI_NEW(arena, int32_t, entries);
    if (!row)
        return SFEM_ERROR_MEMORY;
    for (int32_t i = 0; i < size; i++)
        seen[i] = -1;
    for (int32_t i = size - 1; i >= 0; i--) {
        const int32_t count = list_row(size, cliques, &of, i, seen, columns);
        for (int32_t k = 0; k < count; k++)
            row[--start[columns[k]]] = i;
    }
    *pattern = (sfi_pattern){.size = size, .column_start = start, .row = row};
    return SFEM_OK;
}

sfem_status sfi_pattern_within(sfi_arena *arena, int32_t size, const sfi_cliques *cliques,
                               int32_t most_entries, sfi_pattern *pattern) {
    SFI_REQUIRE(arena->context, size >= 0);
    sfi_arena scratch = {.context = arena->context};
    const sfem_status status = build_pattern(arena, &scratch, size, cliques, most_entries, pattern);
    sfi_arena_release(&scratch);
    return status;
}

sfem_status sfi_pattern_from_cliques(sfi_arena *arena, int32_t size, const sfi_cliques *cliques,
                                     sfi_pattern *pattern) {
    return sfi_pattern_within(arena, size, cliques, INT32_MAX, pattern);
}

int32_t sfi_pattern_find(const sfi_pattern *pattern, int32_t i, int32_t j) {
    const int32_t row = i < j ? i : j, column = i < j ? j : i;
    int32_t low = pattern->column_start[column], high = pattern->column_start[column + 1] - 1;
    while (low < high) {
        const int32_t middle = low + (high - low) / 2;
        if (pattern->row[middle] < row)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

void sfi_sparse_multiply(const sfi_pattern *pattern, const double *values, const double *x, double *y) {
    for (int32_t j = 0; j < pattern->size; j++) {
        const int32_t diagonal = pattern->column_start[j + 1] - 1;
        double sum = values[diagonal] * x[j];
        for (int32_t p = pattern->column_start[j]; p < diagonal; p++) {
            sum += values[p] * x[pattern->row[p]];
            y[pattern->row[p]] += values[p] * x[j];
        }
        y[j] = sum;
    }
}

double sfi_sparse_quadratic(const sfi_pattern *pattern, const double *values, const double *x) {
    double total = 0;
    for (int32_t j = 0; j < pattern->size; j++) {
        const int32_t diagonal = pattern->column_start[j + 1] - 1;
        double sum = 0.5 * values[diagonal] * x[j];
        for (int32_t p = pattern->column_start[j]; p < diagonal; p++)
            sum += values[p] * x[pattern->row[p]];
        total += sum * x[j];
    }
    return 2 * total;
}
