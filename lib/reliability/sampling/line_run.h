/* Estimates Pf from random lines of standard normal space. Many lines are searched in step, and the points
 * that they ask for are computed together, so every block is full however long each search takes. */
#ifndef SFI_RELIABILITY_LINE_RUN_H
#define SFI_RELIABILITY_LINE_RUN_H

#include "reliability/batch.h"
#include "reliability/sampling/score_estimate.h"

/* A line has a parameter t, which is standard normal. */
typedef struct sfi_placed_line {
    double *u;               /* a standard normal point, which the family may change */
    const double *direction; /* for the family's use */
    double from;             /* only t above this counts */
    double weight, offset;   /* its score is offset + weight x its probability of failure */

    /* Where a single crossing is expected, or NaN if the line is to be scanned; the rest as in quick_line.h.
     */
    double guess, slope;
    bool fails_above;
} sfi_placed_line;

typedef struct sfi_line_family {
    const void *self;
    uint32_t stream;
    int64_t fewest_samples;
    double beta;        /* a first idea of the index, or infinity */
    const char *advice; /* for a run that does not converge */

    /* The line comes whole, with weight 1 and no guess. `random` is standard normal, and independent of u. */
    void (*place)(const void *self, double random, sfi_placed_line *line);
    void (*locate)(const void *self, const sfi_placed_line *line, double t, double *point);

    /* The chance that a line meets a plane at this distance where it matters. May be NULL. */
    double (*chance_to_see)(const void *self, double beta);
} sfi_line_family;

/* Draws the lines that the options ask for, and completes the result. */
sfem_status sfi_run_lines(sfi_batch *batch, const sfi_line_family *family);

/* ---- directional.c ---- */

/* The same, with lines through the origin in all directions. */
sfem_status sfi_run_directions(sfi_batch *batch);

#endif
