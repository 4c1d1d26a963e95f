/* Latin hypercubes and scrambled Sobol points. A draw is a function of its number, so no design is stored.
 * Draw i is point i / SFI_REPLICATES of replicate i % SFI_REPLICATES, and replicates are independent. */
#ifndef SFI_RELIABILITY_DESIGN_H
#define SFI_RELIABILITY_DESIGN_H

#include "reliability/estimator.h"

enum { SFI_SOBOL_DIMENSIONS = 256, SFI_SOBOL_BITS = 58 };

typedef struct sfi_design {
    uint64_t key;
    int64_t dimension;
    int64_t draws;           /* that one hypercube for each replicate is to hold; 0 if there is no telling */
    int64_t sobol_dimension; /* the coordinates after these are Latin hypercubes */
    uint64_t *directions;    /* SFI_SOBOL_BITS for each Sobol coordinate, with their bits reversed */
} sfi_design;

/* `draws` is 0 if the run has no fixed length. The memory belongs to the job's scratch arena. */
sfem_status sfi_design_start(sfi_design *design, const sfi_job *job, int64_t draws);

/* Standard normal values u[i * width + k] for coordinate i of draw first + k. Any thread may call. */
void sfi_design_draw(const sfi_design *design, int64_t first, int32_t width, double *u);

/* ---- sobol_table.c ---- */

/* SFI_SOBOL_BITS direction numbers for each of the first coordinates, as binary fractions of 64 bits. */
void sfi_sobol_directions(int64_t dimension, uint64_t *directions);

#endif
