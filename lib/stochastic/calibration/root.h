/* Chooses where to look next for a zero of f(x), which may be noisy, infinite or undefined in places. */
#ifndef SFI_CALIBRATION_ROOT_H
#define SFI_CALIBRATION_ROOT_H

#include <stdbool.h>
#include <stdint.h>

enum { SFI_MOST_TRIALS = 100 };

typedef struct sfi_trial {
    double x;
    double f;         /* NaN where it is undefined; infinite where only its sign is known */
    double slope;     /* NaN if it is not known */
    double tolerance; /* an f within this of zero will do */
} sfi_trial;

typedef enum sfi_root_state {
    SFI_ROOT_GOES_ON,
    SFI_ROOT_FOUND,       /* at `best` */
    SFI_ROOT_STEP,        /* f changes sign between `ends`, which can come no closer */
    SFI_ROOT_HOLE,        /* it changes sign between `ends`, and is undefined in between */
    SFI_ROOT_NO_CROSSING, /* it never changed sign */
    SFI_ROOT_TOO_LONG
} sfi_root_state;

/* Start one with its first four members. */
typedef struct sfi_root_search {
    double lower, upper;
    double origin;     /* blind trials spread out from here */
    double slope_hint; /* for a first trial that has no slope, or NaN */

    int32_t count, probes, scans;
    sfi_trial trials[SFI_MOST_TRIALS]; /* by rising x */
    sfi_trial best, latest, ends[2];   /* `best` has the least |f| */
    int32_t refinements;
    double first_width, first_rise; /* of the first bracket that had finite ends */
    double widths[2], residuals[2]; /* of the bracket and of `best`, one and two steps ago */
} sfi_root_search;

/* True if it is the best so far. */
bool sfi_root_add(sfi_root_search *search, sfi_trial trial);

/* After at least one trial. Sets `x` if the search goes on. */
sfi_root_state sfi_root_next(sfi_root_search *search, double *x);

#endif
