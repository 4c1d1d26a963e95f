/* The 64-bit FNV-1a hash. Its values are kept in files, so it must never change. */
#ifndef SFI_BASE_CHECKSUM_H
#define SFI_BASE_CHECKSUM_H

#include <stdint.h>

#define SFI_EMPTY_CHECKSUM UINT64_C(0xcbf29ce484222325)

/* Takes in the eight bytes of `word`, the lowest first. */
static inline uint64_t sfi_checksum(uint64_t sum, uint64_t word) {
    for (int32_t i = 0; i < 8; i++, word >>= 8U)
        sum = (sum ^ (word & 0xFFU)) * UINT64_C(0x100000001b3);
    return sum;
}

#endif
