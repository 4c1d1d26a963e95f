/* A closed form (see kernels.h) over a block of standard normal values. */
#include "prob/kernels.h"
#include "prob/tails.h"
#include "prob/vector_math.h"

#include <string.h>

#if defined(SFI_BUILD_AVX512)
#include <immintrin.h>
#endif

/* Lanes beyond the fit are so rare in sampling that they are done one by one. */
static __attribute__((noinline)) void redo_far_lanes(const real *z, real *y) {
    double lanes[SFI_WIDTH];
    memcpy(lanes, y, sizeof lanes);
    for (int32_t lane = 0; lane < SFI_WIDTH; lane++)
        if (fabs(real_lane(*z, lane)) > SFI_EXTREME_FIT_END)
            lanes[lane] = sfi_extreme_of_tails(sfi_tails_of_normal(real_lane(*z, lane)));
    memcpy(y, lanes, sizeof lanes);
}

SFI_INLINE bool any_far(real z) {
    const double limit = SFI_EXTREME_FIT_END * SFI_EXTREME_FIT_END;
#if defined(SFI_BUILD_AVX512)
    return _mm512_cmp_pd_mask((__m512d)(z * z), _mm512_set1_pd(limit), _CMP_GT_OQ) != 0;
#else
    bool far = false;
    for (int32_t lane = 0; lane < SFI_WIDTH; lane++)
        far |= real_lane(z * z, lane) > limit;
    return far;
#endif
}

static void map(const sfi_closed_form *form, int64_t count, const double *z, double *x) {
    const sfi_closed_form f = *form;
    const int64_t vectors = count / SFI_WIDTH;
    const real *in = (const real *)z;
    real *out = (real *)x;
    if (f.side != 0) {
        for (int64_t i = 0; i < vectors; i++) {
            const real turned = in[i] * (double)f.side;
            out[i] = real_extreme(turned);
            if (any_far(turned))
                redo_far_lanes(&turned, &out[i]);
        }
        in = out;
    }
    if (f.rate == 0)
        for (int64_t i = 0; i < vectors; i++)
            out[i] = f.location + f.scale * in[i];
    else
        for (int64_t i = 0; i < vectors; i++)
            out[i] = f.location + f.scale * real_exp(f.rate * in[i]);
}

const sfi_map_kernel SFI_VARIANT(sfi_map_kernel) = {map};
