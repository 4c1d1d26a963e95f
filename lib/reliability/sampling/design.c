/* Each coordinate is u = Phi^-1(p), where p is uniform for every single draw. For point j of a replicate:
 *
 *   Latin hypercube of m points:   p = (pi(j) + v) / m,   pi a random permutation and v uniform
 *   Sobol:                         p = the exclusive or of the direction numbers that the bits of j select
 *
 * A Sobol fraction is then scrambled in Owen's way: each bit is flipped or not by a hash of those above it.
 * Every coordinate of every replicate has its own permutation or hash.
 *
 * Where the number of draws is not known, a replicate is a succession of hypercubes, two for each doubling.
 */
#include "reliability/sampling/design.h"

#include "prob/normal.h"
#include "reliability/sampling/series.h"

enum { SMALLEST_HYPERCUBE = 4, SHUFFLE_ROUNDS = 4 };

/* The points of a replicate from `first` on. */
typedef struct hypercube {
    uint64_t first, size;
} hypercube;

/* SplitMix64: output `index` of the generator that starts at `key`. */
static uint64_t hash(uint64_t key, uint64_t index) {
    uint64_t x = key + (index + 1) * 0x9e3779b97f4a7c15U;
    x = (x ^ (x >> 30U)) * 0xbf58476d1ce4e5b9U;
    x = (x ^ (x >> 27U)) * 0x94d049bb133111ebU;
    return x ^ (x >> 31U);
}

static uint32_t bit_length(uint64_t x) { return x ? 64 - (uint32_t)__builtin_clzll(x) : 0; }

static uint64_t reverse_bits(uint64_t x) {
    x = (x & 0x5555555555555555U) << 1U | (x >> 1U & 0x5555555555555555U);
    x = (x & 0x3333333333333333U) << 2U | (x >> 2U & 0x3333333333333333U);
    x = (x & 0x0f0f0f0f0f0f0f0fU) << 4U | (x >> 4U & 0x0f0f0f0f0f0f0f0fU);
    return __builtin_bswap64(x);
}

/* At the fraction `within` / 2^64 of one of `size` equal strata. Both tails keep their digits. */
static double normal_in_stratum(uint64_t stratum, uint64_t size, uint64_t within) {
    const double below = (double)stratum + ((double)within + 0.5) * 0x1p-64;
    const double above = (double)(size - 1 - stratum) + ((double)~within + 0.5) * 0x1p-64;
    return copysign(sfi_normal_quantile((below < above ? below : above) / (double)size), below - above);
}

/* ---- Latin hypercubes ---- */

static hypercube hypercube_of(const sfi_design *design, uint64_t replicate, uint64_t point) {
    const uint64_t size = ((uint64_t)design->draws + SFI_REPLICATES - 1 - replicate) / SFI_REPLICATES;
    if (point < size)
        return (hypercube){0, size};
    const uint64_t step =
        point < 2 * SMALLEST_HYPERCUBE ? SMALLEST_HYPERCUBE : (uint64_t)1 << (bit_length(point) - 2);
    return (hypercube){point & ~(step - 1), step};
}

/* The rounds permute the numbers below a power of two, and are repeated until one is below `size`. The last
 * turn makes each place exactly as likely as any other. */
static uint64_t shuffle(uint64_t key, uint64_t size, uint64_t x) {
    const uint32_t bits = bit_length(size - 1);
    const uint64_t mask = ((uint64_t)1 << bits) - 1;
    do {
        for (uint64_t round = 0; round < SHUFFLE_ROUNDS; round++) {
            const uint64_t word = hash(key, round);
            x = (x * (word | 1U) + (word >> 32U)) & mask;
            x ^= x >> (bits + 1) / 2;
        }
    } while (x >= size);
    return (x + (hash(key, SHUFFLE_ROUNDS) >> 1U)) % size;
}

static double latin_normal(uint64_t key, hypercube cube, uint64_t point) {
    const uint64_t own = hash(key, cube.first), place = point - cube.first;
    return normal_in_stratum(shuffle(own, cube.size, place), cube.size,
                             hash(own, SHUFFLE_ROUNDS + 1 + place));
}

/* ---- Sobol points ---- */

static uint64_t sobol_reversed(const uint64_t *directions, uint64_t point) {
    uint64_t x = 0;
    for (; point; point &= point - 1)
        x ^= directions[__builtin_ctzll(point)];
    return x;
}

/* Sums and products carry upwards alone, so with the bits reversed they scramble as Owen's method asks. */
static double sobol_normal(uint64_t key, uint64_t x) {
    x ^= x * 0x9fb21c651e98df26U;
    x = (x + hash(key, 0)) * (hash(key, 1) | 1U);
    x ^= x * 0xd6e8feb86659fd92U;
    x = (x + hash(key, 2)) * (hash(key, 3) | 1U);
    x ^= x * 0xa0761d6478bd642eU;
    return normal_in_stratum(0, 1, reverse_bits(x));
}

sfem_status sfi_design_start(sfi_design *design, const sfi_job *job, int64_t draws) {
    *design = (sfi_design){.key = hash(hash(job->options->seed, 0), SFI_STREAM_SCRAMBLING),
                           .dimension = job->states->joint->dimension};
    if (job->options->sampling != SFEM_SAMPLING_SOBOL) {
        design->draws = draws;
        return SFEM_OK;
    }
    design->sobol_dimension = sfi_smaller(design->dimension, SFI_SOBOL_DIMENSIONS);
    design->directions = SFI_NEW(job->scratch, uint64_t, design->sobol_dimension * SFI_SOBOL_BITS);
    if (!design->directions)
        return SFEM_ERROR_MEMORY;
    sfi_sobol_directions(design->sobol_dimension, design->directions);
    for (int64_t i = 0; i < design->sobol_dimension * SFI_SOBOL_BITS; i++)
        design->directions[i] = reverse_bits(design->directions[i]);
    return SFEM_OK;
}

void sfi_design_draw(const sfi_design *design, int64_t first, int32_t width, double *u) {
    for (int64_t i = 0; i < design->dimension; i++) {
        const uint64_t coordinate_key = hash(design->key, (uint64_t)i);
        uint64_t sobol = 0;
        for (int32_t k = 0; k < width; k++) {
            const uint64_t draw = (uint64_t)(first + k);
            const uint64_t replicate = draw % SFI_REPLICATES, point = draw / SFI_REPLICATES;
            const uint64_t key = hash(coordinate_key, replicate);
            if (i >= design->sobol_dimension) {
                u[i * width + k] = latin_normal(key, hypercube_of(design, replicate, point), point);
                continue;
            }
            if (k == 0 || replicate == 0)
                sobol = sobol_reversed(design->directions + i * SFI_SOBOL_BITS, point);
            u[i * width + k] = sobol_normal(key, sobol);
        }
    }
}
