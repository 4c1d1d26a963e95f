/* Philox4x32-10 with the seed as key and (sample low, sample high, i / 2, stream) as counter gives four
 * words: the first two for an even coordinate i, the others for the next. Of such a pair (high, low),
 *
 *   p = (2^32 (high mod 2^31) + low + 1/2) / 2^64,   u = Phi^-1(p), negated if high >= 2^31,
 *
 * so both tails are alike and reach 9.155. */
#include "prob/kernels.h"
#include "prob/vector_math.h"

#include <Random123/philox.h>

#if defined(SFI_BUILD_AVX512) || defined(SFI_BUILD_AVX2)
#include <immintrin.h>
#endif

/* Vectors worked on side by side, since each alone is one long chain of dependent steps. */
enum { BATCH = 16 };

/* The caller's array need not be aligned. */
typedef real loose_real __attribute__((aligned(8)));

static const uint64_t low_half = UINT32_MAX;

#if defined(SFI_BUILD_AVX512) || defined(SFI_BUILD_AVX2)

/* The full product of the low halves. */
SFI_INLINE real_word multiply(real_word word, uint64_t factor) {
#if defined(SFI_BUILD_AVX512)
    return (real_word)_mm512_mul_epu32((__m512i)word, _mm512_set1_epi64((int64_t)factor));
#else
    return (real_word)_mm256_mul_epu32((__m256i)word, _mm256_set1_epi64x((int64_t)factor));
#endif
}

/* Only the low half of each word counts. */
SFI_INLINE void draw(sfi_random_stream stream, uint64_t first, uint32_t pair, real_word words[4]) {
    real_word sample = {0};
    for (int32_t lane = 0; lane < SFI_WIDTH; lane++)
        sample[lane] = (uint64_t)lane;
    words[0] = sample + first;
    words[1] = words[0] >> 32U;
    words[2] = (real_word){0} + pair;
    words[3] = (real_word){0} + stream.stream;
#pragma GCC unroll 10
    for (uint64_t step = 0; step < 10; step++) {
        const real_word left = multiply(words[0], PHILOX_M4x32_0);
        const real_word right = multiply(words[2], PHILOX_M4x32_1);
        words[0] = (right >> 32U) ^ words[1] ^ (stream.seed + step * PHILOX_W32_0);
        words[1] = right;
        words[2] = (left >> 32U) ^ words[3] ^ ((stream.seed >> 32U) + step * PHILOX_W32_1);
        words[3] = left;
    }
}

#else

SFI_INLINE void draw(sfi_random_stream stream, uint64_t first, uint32_t pair, real_word words[4]) {
    const philox4x32_key_t key = {{(uint32_t)stream.seed, (uint32_t)(stream.seed >> 32U)}};
    for (int32_t lane = 0; lane < SFI_WIDTH; lane++) {
        const uint64_t sample = first + (uint64_t)lane;
        const philox4x32_ctr_t counter = {{(uint32_t)sample, (uint32_t)(sample >> 32U), pair, stream.stream}};
        const philox4x32_ctr_t drawn = philox4x32_R(10, counter, key);
        for (int32_t i = 0; i < 4; i++)
#if SFI_WIDTH > 1
            words[i][lane] = drawn.v[i];
#else
            words[i] = drawn.v[i];
#endif
    }
}

#endif

/* p, negative where u is to be negated. */
SFI_INLINE real signed_probability(real_word high, real_word low) {
    const real p =
        real_from_word(high & (low_half >> 1U)) * 0x1p-32 + (real_from_word(low & low_half) + 0.5) * 0x1p-64;
    return real_if_less(real_from_word(high & low_half), real_from(0x1p31), p, -p);
}

static void turn_to_normals(loose_real *values, int64_t count) {
    const real zero = real_from(0);
    real p[BATCH], depth[BATCH];
    for (int64_t i = 0; i < count; i++) {
        p[i] = real_if_less(values[i], zero, -values[i], values[i]);
        depth[i] = real_normal_depth(p[i]);
    }
    for (int64_t i = 0; i < count; i++) {
        const real u = real_normal_quantile(p[i], depth[i]);
        values[i] = real_if_less(values[i], zero, -u, u);
    }
}

static void normals(sfi_random_stream stream, int64_t first, int64_t dimension, int32_t width, double *u) {
    loose_real *values = (loose_real *)u;
    const int64_t row = width / SFI_WIDTH;
    for (int64_t i = 0; i < dimension; i += 2)
        for (int64_t k = 0; k < row; k++) {
            real_word words[4];
            draw(stream, (uint64_t)first + (uint64_t)k * SFI_WIDTH, (uint32_t)(i / 2), words);
            values[i * row + k] = signed_probability(words[0], words[1]);
            if (i + 1 < dimension)
                values[(i + 1) * row + k] = signed_probability(words[2], words[3]);
        }
    for (int64_t done = 0, count = dimension * row; done < count; done += BATCH)
        turn_to_normals(values + done, count - done < BATCH ? count - done : BATCH);
}

const sfi_random_kernel SFI_VARIANT(sfi_random_kernel) = {normals};
