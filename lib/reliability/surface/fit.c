/* Chooses a polynomial's basis and degree: in each basis the degree rises until the score of regression.c has
 * stopped falling. */
#include "reliability/surface/fit.h"

#include "linalg/vector.h"

static const double cheap_work = 5e7;

int64_t sfi_most_terms(int64_t dimension, int64_t points) {
    const int64_t wanted = sfi_smaller(sfi_larger(500, 3 * points), 2000);
    return 2 * dimension + 1 + sfi_smaller(wanted, 10000000 / points);
}

sfem_status sfi_fitter_start(sfi_fitter *fitter, const sfi_batch *batch) {
    *fitter = (sfi_fitter){
        .batch = batch, .crosses = true, .ranking = SFI_NEW(batch->job->scratch, int32_t, batch->dimension)};
    if (!fitter->ranking)
        return SFEM_ERROR_MEMORY;
    for (int32_t i = 0; i < batch->dimension; i++)
        fitter->ranking[i] = i;
    return sfi_bases_create(batch, fitter->bases, &fitter->basis_count);
}

sfem_status sfi_fitter_add(sfi_fitter *fitter, int64_t count, const double *u, const double *g,
                           double weight) {
    const int64_t n = fitter->batch->dimension;
    sfi_arena *arena = fitter->batch->job->scratch;
    sfi_observations *data = &fitter->data;
    SFI_TRY(SFI_RESERVE(arena, data->u, count * n));
    SFI_TRY(SFI_RESERVE(arena, data->g, count));
    SFI_TRY(SFI_RESERVE(arena, data->weights, count));
    for (int64_t i = 0; i < count; i++) {
        if (!isfinite(g[i]))
            continue;
        sfi_copy(n, u + i * n, data->u.items + data->u.count);
        data->u.count += n;
        data->g.items[data->g.count++] = g[i];
        data->weights.items[data->weights.count++] = weight;
    }
    return SFEM_OK;
}

/* Each coordinate's psi's are tabulated once, and multiplied into the columns that use them. */
static sfem_status fill_matrix(const sfi_fitter *self, const sfi_basis *basis, const sfi_term *terms,
                               int32_t degree, double *table, sfi_regression *problem) {
    const int64_t rows = problem->rows;
    double *t = table + (degree + 1) * rows;
    for (int64_t j = 0; j < problem->columns; j++)
        sfi_copy(rows, self->data.weights.items, problem->matrix + j * rows);
    for (int64_t i = 0; i < basis->dimension; i++) {
        for (int64_t k = 0; k < rows; k++)
            t[k] = self->data.u.items[k * basis->dimension + i];
        SFI_TRY(sfi_recurrence_map(basis->each[i], rows, t, t));
        sfi_recurrence_tabulate(basis->each[i], (int32_t)sfi_smaller(degree, basis->each[i]->degree), rows, t,
                                table);
        for (int64_t j = 0; j < problem->columns; j++)
            for (int32_t f = 0; f < terms[j].count; f++)
                for (int64_t k = 0; k < rows && terms[j].coordinates[f] == i; k++)
                    problem->matrix[j * rows + k] *= table[terms[j].degrees[f] * rows + k];
    }
    return SFEM_OK;
}

static void rank_coordinates(sfi_fitter *self, double scale, double *variances) {
    const sfi_polynomial *best = &self->best;
    for (int64_t j = 0; j < best->count; j++)
        for (int32_t f = 0; f < best->terms[j].count; f++)
            variances[best->terms[j].coordinates[f]] += pow(best->coefficients[j] / scale, 2);
    for (int64_t next = 1; next < self->batch->dimension; next++) {
        const int32_t coordinate = self->ranking[next];
        int64_t place = next;
        for (; place > 0 && variances[self->ranking[place - 1]] < variances[coordinate]; place--)
            self->ranking[place] = self->ranking[place - 1];
        self->ranking[place] = coordinate;
    }
}

static sfem_status adopt(sfi_fitter *self, sfi_arena *arena, const sfi_basis *basis, const sfi_term *terms,
                         const sfi_regression *problem, double scale) {
    sfi_arena *lasting = self->batch->job->scratch;
    double *variances = SFI_NEW(arena, double, basis->dimension);
    sfi_polynomial *best = &self->best;
    *best = (sfi_polynomial){basis, problem->count, SFI_NEW(lasting, sfi_term, problem->count),
                             SFI_NEW(lasting, double, problem->count)};
    if (lasting->failed || !variances)
        return SFEM_ERROR_MEMORY;
    for (int64_t j = 0; j < best->count; j++) {
        best->terms[j] = terms[problem->chosen[j]];
        best->coefficients[j] = scale * problem->coefficients[j];
    }
    rank_coordinates(self, scale, variances);
    return SFEM_OK;
}

/* Adopts the fit if it beats `record`. */
static sfem_status try_degree(sfi_fitter *self, sfi_arena *arena, const sfi_basis *basis, int32_t degree,
                              double record, double *score) {
    const sfi_observations *data = &self->data;
    const int64_t rows = data->g.count;
    const int64_t room = sfi_most_terms(basis->dimension, rows);
    sfi_term *terms = SFI_NEW(arena, sfi_term, room);
    if (!terms)
        return SFEM_ERROR_MEMORY;
    sfi_regression problem = {
        .rows = rows, .columns = sfi_list_terms(basis, self->ranking, degree, self->crosses, room, terms)};
    if (self->batch->job->options->surface == SFEM_RESPONSE_SURFACE_CHAOS)
        problem.patience = 20 + (degree == 1 ? basis->dimension : sfi_smaller(basis->dimension, 200));
    problem.matrix = SFI_NEW(arena, double, rows *(problem.columns + degree + 3));
    if (!problem.matrix)
        return SFEM_ERROR_MEMORY;
    problem.y = problem.matrix + rows * problem.columns;
    const double scale = fmax(sfi_norm(rows, data->g.items), 1e-300);
    for (int64_t k = 0; k < rows; k++)
        problem.y[k] = data->weights.items[k] * data->g.items[k] / scale;
    SFI_TRY(fill_matrix(self, basis, terms, degree, problem.y + rows, &problem));
    SFI_TRY(sfi_regress(self->batch, arena, &problem));
    self->work += problem.work;
    *score = problem.score;
    return *score < record || isinf(record) ? adopt(self, arena, basis, terms, &problem, scale) : SFEM_OK;
}

/* An even or odd function gains nothing from every other degree, so while trials are cheap one failure does
 * not end the search. */
static sfem_status try_basis(sfi_fitter *self, int32_t which, double *record) {
    const sfem_analysis *options = self->batch->job->options;
    int32_t highest = options->degree ? options->degree : SFI_HIGHEST_DEGREE;
    const int32_t known = self->degrees[which];
    int32_t degree = (int32_t)sfi_larger(1, known - 1);
    if (options->surface != SFEM_RESPONSE_SURFACE_CHAOS)
        degree = highest = options->surface == SFEM_RESPONSE_SURFACE_LINEAR ? 1 : 2;
    double least = INFINITY;
    int32_t failures = 0;
    for (bool goes_on = *record > 0; goes_on;) {
        const double work_before = self->work;
        sfi_arena arena = {.context = self->batch->job->context};
        double score = NAN;
        const sfem_status status = try_degree(self, &arena, &self->bases[which], degree, *record, &score);
        sfi_arena_release(&arena);
        SFI_TRY(status);
        failures = score < 0.9 * least ? 0 : failures + 1;
        if (failures == 0)
            self->degrees[which] = degree;
        least = fmin(least, score);
        *record = fmin(*record, score);
        const bool is_cheap = self->work - work_before < cheap_work;
        goes_on = *record > 0 && degree < highest &&
                  (self->work < 0.5 * sfi_most_fitting_work || degree < known) &&
                  (failures == 0 || (is_cheap && (failures == 1 || degree < 4 || options->degree)));
        degree = (int32_t)sfi_smaller(highest, degree + 1 + degree / 6);
    }
    return SFEM_OK;
}

sfem_status sfi_fitter_fit(sfi_fitter *fitter) {
    double record = INFINITY;
    for (int32_t which = fitter->basis_count - 1; which >= 0; which--)
        SFI_TRY(try_basis(fitter, which, &record));
    return SFEM_OK;
}
