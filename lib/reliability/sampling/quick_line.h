/* The probability of failure along a line that is expected to cross the failure surface once, near a known
 * place. The caller gives g at `asked` for as long as the stage is SEEKING or CHECKING. */
#ifndef SFI_RELIABILITY_QUICK_LINE_H
#define SFI_RELIABILITY_QUICK_LINE_H

#include "reliability/sampling/line_search.h"

typedef enum sfi_quick_stage {
    SFI_QUICK_SEEKING,
    SFI_QUICK_CHECKING,
    SFI_QUICK_FINISHED,
    SFI_QUICK_LOST /* the line is not as expected, and needs a scan */
} sfi_quick_stage;

typedef struct sfi_quick_line {
    /* Set by the caller, with the rest zero. */
    double from;      /* only t above this counts */
    double reach;     /* g is not computed beyond this |t| */
    double tolerance; /* of the product of the last two steps */
    double slope;     /* the expected dg/dt, or NaN */
    bool fails_above; /* the crossing; otherwise it fails below */

    sfi_quick_stage stage;
    double asked;
    double probability[SFI_OUTCOME_COUNT]; /* as in sfi_line */
    bool hid_a_stretch;

    int32_t steps;
    sfi_line_point last;
    double root, spot;
} sfi_quick_line;

/* `random` is a standard normal value that is independent of the line. */
void sfi_quick_line_start(sfi_quick_line *line, double guess, double random);
void sfi_quick_line_tell(sfi_quick_line *line, double g);

#endif
