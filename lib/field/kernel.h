/* Correlation models. */
#ifndef SFI_FIELD_KERNEL_H
#define SFI_FIELD_KERNEL_H

#include <stdbool.h>
#include <stdint.h>

typedef struct sfi_kernel {
    const char *name;
    double (*correlation)(double s, double smoothness); /* s is the distance over the correlation length */
    bool has_smoothness;
    bool is_full; /* 1 at any distance */
} sfi_kernel;

/* NULL outside the table. */
const sfi_kernel *sfi_kernel_at(int32_t index);

#endif
