/* Run-time choice among the builds of a kernel.
 *
 * A kernel is written once over the type `real` (see real.h) and compiled once for each variant. It exports
 * one constant table of functions, whose name SFI_VARIANT() gives a suffix. Data for a variant of width W is
 * interleaved by sample: value i of lane k is at [i * W + k]. */
#ifndef SFI_BASE_VARIANT_H
#define SFI_BASE_VARIANT_H

#include <sfem/base.h>

typedef enum sfi_variant {
    SFI_SCALAR = 0,
    SFI_PORTABLE = SFEM_INSTRUCTIONS_PORTABLE,
    SFI_AVX2 = SFEM_INSTRUCTIONS_AVX2,
    SFI_AVX512 = SFEM_INSTRUCTIONS_AVX512
} sfi_variant;

enum { SFI_MAX_WIDTH = 8 };

sfem_instructions sfi_widest_instructions(void);

/* The vector variant that the context asks for. */
sfi_variant sfi_vector_variant(const sfem_context *context);

static inline int32_t sfi_variant_width(sfi_variant variant) {
    if (variant == SFI_SCALAR)
        return 1;
    return variant == SFI_AVX512 ? 8 : 4;
}

#define SFI_DECLARE_VARIANTS(type, name)                                                                     \
    extern const type name##_scalar, name##_portable, name##_avx2, name##_avx512

/* A pointer to one variant's table. */
#if defined(SFI_HAS_AVX)
#define SFI_SELECT(type, name, variant)                                                                      \
    ((const type *[]){&name##_scalar, &name##_portable, &name##_avx2, &name##_avx512}[variant])
#else
#define SFI_SELECT(type, name, variant) ((variant) == SFI_SCALAR ? &name##_scalar : &name##_portable)
#endif

#endif
