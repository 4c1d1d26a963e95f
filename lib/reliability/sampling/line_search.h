/* The probability of failure along one line of standard normal space, from the places where g changes sign.
 *
 * The caller computes g, so that many lines can advance together in a block. After sfi_line_start it offers
 * the scan's points in turn, then gives g wherever sfi_line_next asks until that returns false. */
#ifndef SFI_RELIABILITY_LINE_SEARCH_H
#define SFI_RELIABILITY_LINE_SEARCH_H

#include <stdbool.h>
#include <stdint.h>

enum { SFI_SCAN_RINGS = 17, SFI_SCAN_POINTS = 2 * SFI_SCAN_RINGS + 1, SFI_MOST_AHEAD = 16 };

typedef enum sfi_outcome { SFI_SAFE, SFI_FAILING, SFI_UNDEFINED, SFI_OUTCOME_COUNT } sfi_outcome;

typedef struct sfi_line_point {
    double t, g;
} sfi_line_point;

typedef struct sfi_line {
    /* The answer, for failure and for no value. A line that proves to have hidden a stretch gets a
     * correction, and then its probabilities are right on average but may lie outside [0, 1]. */
    double probability[SFI_OUTCOME_COUNT];
    bool hid_a_stretch;
    double failing_from, failing_to; /* one failing stretch, chosen at random by its probability */

    /* The caller may change these after sfi_line_start. */
    double from;                        /* only t above this counts */
    double tolerance;                   /* in t, of a change of outcome */
    double fine_from, fine_to, spacing; /* between these |t|, g is computed at least this often */

    sfi_line_point scan[SFI_SCAN_POINTS]; /* by rising t */
    int32_t rings;
    double nearest[SFI_OUTCOME_COUNT]; /* the least |t| of the scan with each outcome */

    /* The sweep from left to right. All is known up to `left`, whose outcome has held since `since`. */
    int32_t stage, next_in_scan, steps, tries;
    sfi_line_point left, ahead[SFI_MOST_AHEAD]; /* the last is the nearest */
    int32_t ahead_count;
    double since, asked;
    sfi_line_point dropped; /* the end that the bracket last gave up */
    sfi_line_point dip[3];
    double spot, choice; /* the second is uniform from 0 to 1, or NaN until it is needed */
    sfi_outcome expected_at_spot;
} sfi_line;

sfi_outcome sfi_outcome_of(double g);

/* Phi(to) - Phi(from), or 0 if they are not in order. */
double sfi_normal_between(double from, double to);

/* Point `index` of the scan, which spreads out from 0. */
double sfi_scan_position(int32_t index);

/* `random` is a standard normal value that is independent of the line. */
void sfi_line_start(sfi_line *line, double random);

/* A line that does not want a point wants no later one. */
bool sfi_line_wants(const sfi_line *line, int32_t index);
void sfi_line_scan(sfi_line *line, int32_t index, double g);

/* A value of t from a stretch, distributed as t is there if `random` is standard normal. */
double sfi_normal_within(double from, double to, double random);

bool sfi_line_next(sfi_line *line, double *t);
void sfi_line_tell(sfi_line *line, double g);

#endif
