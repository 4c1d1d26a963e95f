/* A piece interpolates at the Chebyshev points of t in [-1, 1]. One that misses the function at its ends, as
 * at a corner, is not used. */
#include "field/table.h"

#include <math.h>
#include <stdbool.h>

static const double tolerance = 1e-13;

static double start_of(uint64_t piece) {
    const uint64_t bits = (piece + SFI_FIRST_PIECE) << SFI_PIECE_SHIFT;
    double start = 0;
    memcpy(&start, &bits, sizeof start);
    return start;
}

static bool fit(sfi_function_table *table, uint64_t piece) {
    enum { N = SFI_PIECE_TERMS };
    const double start = start_of(piece), half = 0.5 * (start_of(piece + 1) - start);
    double t[N], *c = table->pieces[piece];
    for (int32_t i = 0; i < N; i++) {
        t[i] = cos(M_PI * (i + 0.5) / N);
        c[i] = table->function(table->data, start + half * (1 + t[i]));
    }
    for (int32_t k = 1; k < N; k++) /* divided differences */
        for (int32_t i = N - 1; i >= k; i--)
            c[i] = (c[i] - c[i - 1]) / (t[i] - t[i - k]);
    for (int32_t k = N - 2; k >= 0; k--) /* from Newton's form to powers */
        for (int32_t i = k; i < N - 1; i++)
            c[i] -= t[k] * c[i + 1];
    const double even = c[0] + c[2] + c[4] + c[6], odd = c[1] + c[3] + c[5] + c[7];
    return fabs(even - odd - table->function(table->data, start)) <= tolerance &&
           fabs(even + odd - table->function(table->data, start + 2 * half)) <= tolerance;
}

double sfi_table_miss(sfi_function_table *table, double square) {
    uint64_t bits = 0;
    memcpy(&bits, &square, sizeof bits);
    const uint64_t piece = (bits >> SFI_PIECE_SHIFT) - SFI_FIRST_PIECE;
    if (piece < SFI_PIECE_COUNT && table->states[piece] == SFI_PIECE_UNKNOWN) {
        table->states[piece] = fit(table, piece) ? SFI_PIECE_FITTED : SFI_PIECE_ROUGH;
        return sfi_table_value(table, square);
    }
    return table->function(table->data, square);
}
