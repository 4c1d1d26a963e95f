/* How an estimate came about, in a bounded number of points. */
#include "reliability/results.h"

enum { MOST_POINTS = 32 };
enum { STEPS, VALUES, LOWS, HIGHS, COLUMNS };

struct sfi_trace {
    int32_t count;
    double columns[COLUMNS][MOST_POINTS];
};

void sfi_trace_restart(sfem_result *result, sfem_trace trace) {
    if (result->traces[trace])
        result->traces[trace]->count = 0;
}

bool sfi_trace_is_due(const sfem_result *result, double samples) {
    const struct sfi_trace *own = result->traces[SFEM_TRACE_SAMPLING];
    return !own || own->count == 0 || samples >= 1.1 * own->columns[STEPS][own->count - 1];
}

static sfem_status add_point(sfem_result *result, sfem_trace trace, const double point[COLUMNS]) {
    if (!isfinite(point[STEPS] + point[VALUES] + point[LOWS] + point[HIGHS]))
        return SFEM_OK;
    if (!result->traces[trace])
        result->traces[trace] = SFI_NEW(result->arena, struct sfi_trace, 1);
    struct sfi_trace *own = result->traces[trace];
    if (!own)
        return SFEM_ERROR_MEMORY;
    while (own->count > 0 && own->columns[STEPS][own->count - 1] >= point[STEPS])
        own->count--;
    if (own->count == MOST_POINTS) {
        own->count /= 2;
        for (int32_t c = 0; c < COLUMNS; c++)
            for (int32_t i = 0; i < own->count; i++)
                own->columns[c][i] = own->columns[c][2 * i];
    }
    for (int32_t c = 0; c < COLUMNS; c++)
        own->columns[c][own->count] = point[c];
    own->count++;
    return SFEM_OK;
}

sfem_status sfi_trace_sampling(sfem_result *result, double samples, const double *numbers) {
    return add_point(result, SFEM_TRACE_SAMPLING,
                     (double[]){samples, numbers[SFEM_PF], numbers[SFEM_CI_LOW], numbers[SFEM_CI_HIGH]});
}

sfem_status sfi_trace_search(sfem_result *result, int64_t iteration, double beta, double error) {
    return add_point(result, SFEM_TRACE_SEARCH,
                     (double[]){(double)iteration, beta, beta - error, beta + error});
}

sfem_status sfem_result_get_trace(const sfem_result *result, sfem_trace trace, int64_t *count,
                                  const double **steps, const double **values, const double **lows,
                                  const double **highs) {
    if (!result)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(result->arena->context,
                (unsigned)trace < SFI_TRACE_COUNT && count && steps && values && lows && highs);
    const struct sfi_trace *own = result->traces[trace];
    const double **const columns[COLUMNS] = {steps, values, lows, highs};
    *count = own ? own->count : 0;
    for (int32_t c = 0; c < COLUMNS; c++)
        *columns[c] = own ? own->columns[c] : NULL;
    return SFEM_OK;
}
