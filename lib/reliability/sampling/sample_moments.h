/* The running moments of finite numbers. Start one as {0}. */
#ifndef SFI_RELIABILITY_SAMPLE_MOMENTS_H
#define SFI_RELIABILITY_SAMPLE_MOMENTS_H

#include <stdint.h>

typedef struct sfi_moments {
    int64_t count;
    double least, most;

    /* In units of 2^exponent, so that powers of 1e-200 and of 1e200 survive. */
    int32_t exponent;
    double mean, m2, m3, m4;
} sfi_moments;

void sfi_moments_add(sfi_moments *moments, int32_t count, const double *values);

/* Each is NaN where there are too few numbers, or too little scatter, for it. */
double sfi_moments_mean(const sfi_moments *moments);
double sfi_moments_std(const sfi_moments *moments);
double sfi_moments_error(const sfi_moments *moments); /* the standard error of the mean */
double sfi_moments_skewness(const sfi_moments *moments);
double sfi_moments_kurtosis(const sfi_moments *moments);

#endif
