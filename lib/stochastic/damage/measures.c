/* With logarithms to base 2:
 *
 *   Hartley         log n
 *   Shannon         -sum p log p
 *   U-uncertainty   sum (r_i - r_i+1) log i,   with the possibilities r falling, and r_n+1 = 0
 *   fuzziness       -sum (mu log mu + (1 - mu) log(1 - mu))
 *   dissonance      -sum m(A) log Pl(A),    Pl(A) = the mass of the sets that meet A
 *   confusion       -sum m(A) log Bel(A),   Bel(A) = the mass of the sets within A */
#include "base/memory.h"

#include <inttypes.h>
#include <math.h>
#include <sfem/uncertainty.h>
#include <stdlib.h>

static const double tolerance = 1e-9;

static sfem_status check_degrees(sfem_context *context, const char *kind, int64_t count, const double *values,
                                 const double *bits) {
    if (!context)
        return SFEM_ERROR_INPUT;
    if (count < 1 || count > INT32_MAX || !values || !bits)
        return SFI_REFUSE(context, "a measure needs from 1 to %d numbers, and a place for its value",
                          INT32_MAX);
    for (int64_t i = 0; i < count; i++)
        if (!(values[i] >= 0 && values[i] <= 1))
            return SFI_REFUSE(context, "%s %" PRId64 " is %g, which is outside [0, 1]", kind, i + 1,
                              values[i]);
    return SFEM_OK;
}

static sfem_status check_shares(sfem_context *context, const char *kind, int64_t count, const double *values,
                                const double *bits) {
    SFI_TRY(check_degrees(context, kind, count, values, bits));
    double sum = 0;
    for (int64_t i = 0; i < count; i++)
        sum += values[i];
    return fabs(sum - 1) <= tolerance
               ? SFEM_OK
               : SFI_REFUSE(context, "the total %s is %.12g, and must be 1", kind, sum);
}

static double surprise(double weight, double p) { return weight > 0 && p < 1 ? -weight * log2(p) : 0; }

sfem_status sfem_measure_hartley(sfem_context *context, int64_t count, double *bits) {
    if (!context)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(context, count >= 1 && bits);
    *bits = log2((double)count);
    return SFEM_OK;
}

sfem_status sfem_measure_shannon(sfem_context *context, int64_t count, const double *probabilities,
                                 double *bits) {
    SFI_TRY(check_shares(context, "probability", count, probabilities, bits));
    double sum = 0;
    for (int64_t i = 0; i < count; i++)
        sum += surprise(probabilities[i], probabilities[i]);
    *bits = sum;
    return SFEM_OK;
}

static int compare_falling(const void *first, const void *second) {
    const double a = *(const double *)first, b = *(const double *)second;
    return (a < b) - (a > b);
}

sfem_status sfem_measure_u_uncertainty(sfem_context *context, int64_t count, const double *possibilities,
                                       double *bits) {
    SFI_TRY(check_degrees(context, "possibility", count, possibilities, bits));
    double *sorted = sfi_allocate(context, count + 1, sizeof *sorted), sum = 0;
    if (!sorted)
        return SFEM_ERROR_MEMORY;
    for (int64_t i = 0; i < count; i++)
        sorted[i] = possibilities[i];
    qsort(sorted, (size_t)count, sizeof *sorted, compare_falling);
    for (int64_t i = 0; i < count; i++)
        sum += (sorted[i] - sorted[i + 1]) * log2((double)(i + 1));
    const double largest = sorted[0];
    sfi_release(context, sorted);
    if (largest < 1 - tolerance)
        return SFI_REFUSE(context, "the largest possibility is %.12g, and must be 1", largest);
    *bits = sum;
    return SFEM_OK;
}

sfem_status sfem_measure_fuzziness(sfem_context *context, int64_t count, const double *memberships,
                                   double *bits) {
    SFI_TRY(check_degrees(context, "membership", count, memberships, bits));
    double sum = 0;
    for (int64_t i = 0; i < count; i++)
        sum += surprise(memberships[i], memberships[i]) + surprise(1 - memberships[i], 1 - memberships[i]);
    *bits = sum;
    return SFEM_OK;
}

typedef bool relation(int64_t size, const int32_t *set, const int32_t *other);

static bool meets(int64_t size, const int32_t *set, const int32_t *other) {
    for (int64_t j = 0; j < size; j++)
        if (set[j] && other[j])
            return true;
    return false;
}

static bool contains(int64_t size, const int32_t *set, const int32_t *other) {
    for (int64_t j = 0; j < size; j++)
        if (other[j] && !set[j])
            return false;
    return true;
}

static sfem_status measure_evidence(sfem_context *context, int64_t count, const double *masses, int64_t size,
                                    const int32_t *members, relation *supports, double *bits) {
    SFI_TRY(check_shares(context, "mass", count, masses, bits));
    SFI_REQUIRE(context, size >= 1 && size <= INT32_MAX && members);
    for (int64_t i = 0; i < count * size; i++)
        if (members[i] != 0 && members[i] != 1)
            return SFI_REFUSE(context, "set %" PRId64 " has %d where it needs 0 or 1", i / size + 1,
                              members[i]);
    double sum = 0;
    for (int64_t i = 0; i < count; i++) {
        const int32_t *set = members + i * size;
        if (masses[i] > 0 && !meets(size, set, set))
            return SFI_REFUSE(context, "set %" PRId64 " is empty, and so can have no mass", i + 1);
        double support = 0;
        for (int64_t k = 0; k < count; k++)
            support += supports(size, set, members + k * size) ? masses[k] : 0;
        sum += surprise(masses[i], support);
    }
    *bits = sum;
    return SFEM_OK;
}

sfem_status sfem_measure_dissonance(sfem_context *context, int64_t count, const double *masses, int64_t size,
                                    const int32_t *members, double *bits) {
    return measure_evidence(context, count, masses, size, members, meets, bits);
}

sfem_status sfem_measure_confusion(sfem_context *context, int64_t count, const double *masses, int64_t size,
                                   const int32_t *members, double *bits) {
    return measure_evidence(context, count, masses, size, members, contains, bits);
}
