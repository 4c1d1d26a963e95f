/* What the reader and the writer of a knowledge base share. docs/classes.md defines the format. */
#ifndef SFI_IO_CLASSES_FORMAT_H
#define SFI_IO_CLASSES_FORMAT_H

#include "base/checksum.h"

#include <sfem/classes.h>
#include <string.h>

#define SFI_CLASSES_MAGIC "sfem-classes"

enum { SFI_CLASSES_VERSION = 1 };

/* In the order of sfem_pattern, and ending in NULL. */
extern const char *const sfi_pattern_words[5];

static inline uint64_t sfi_record_checksum(int64_t count, const double *values) {
    uint64_t sum = SFI_EMPTY_CHECKSUM;
    for (int64_t i = 0; i < count; i++) {
        uint64_t bits = 0;
        memcpy(&bits, &values[i], sizeof bits);
        sum = sfi_checksum(sum, bits);
    }
    return sum;
}

#endif
