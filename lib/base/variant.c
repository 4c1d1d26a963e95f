#include "base/variant.h"

#include "base/context.h"

sfem_instructions sfi_widest_instructions(void) {
#if defined(SFI_HAS_AVX)
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
        const bool wide = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
                          __builtin_cpu_supports("avx512vl");
        return wide ? SFEM_INSTRUCTIONS_AVX512 : SFEM_INSTRUCTIONS_AVX2;
    }
#endif
    return SFEM_INSTRUCTIONS_PORTABLE;
}

sfi_variant sfi_vector_variant(const sfem_context *context) { return (sfi_variant)context->instructions; }
