/* A costly function of a squared distance, replaced by polynomials as they come to be needed. */
#ifndef SFI_FIELD_TABLE_H
#define SFI_FIELD_TABLE_H

#include <stdint.h>
#include <string.h>

/* Each octave from 2^-44 to 2^20 has 16 pieces, so the bits of the argument say which piece it is in. */
enum {
    SFI_PIECE_SHIFT = 48,
    SFI_FIRST_PIECE = (1023 - 44) * 16,
    SFI_PIECE_COUNT = 64 * 16,
    SFI_PIECE_TERMS = 8
};

typedef enum sfi_piece_state { SFI_PIECE_UNKNOWN, SFI_PIECE_FITTED, SFI_PIECE_ROUGH } sfi_piece_state;

/* Start one as zeros, with its function. */
typedef struct sfi_function_table {
    double pieces[SFI_PIECE_COUNT][SFI_PIECE_TERMS];
    uint8_t states[SFI_PIECE_COUNT];
    double (*function)(const void *data, double square);
    const void *data;
} sfi_function_table;

/* For an argument whose piece is not fitted. */
double sfi_table_miss(sfi_function_table *table, double square);

/* Within 1e-13 of the function. */
static inline double sfi_table_value(sfi_function_table *table, double square) {
    uint64_t bits = 0;
    memcpy(&bits, &square, sizeof bits);
    const uint64_t piece = (bits >> SFI_PIECE_SHIFT) - SFI_FIRST_PIECE;
    if (piece >= SFI_PIECE_COUNT || table->states[piece] != SFI_PIECE_FITTED)
        return sfi_table_miss(table, square);
    const double *c = table->pieces[piece];
    const double t = (double)(int64_t)(bits & ((UINT64_C(1) << SFI_PIECE_SHIFT) - 1)) * 0x1p-47 - 1;
    const double t2 = t * t;
    return (c[0] + c[1] * t) + t2 * (c[2] + c[3] * t) +
           t2 * t2 * ((c[4] + c[5] * t) + t2 * (c[6] + c[7] * t));
}

#endif
