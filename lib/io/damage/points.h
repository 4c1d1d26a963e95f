/* What the readers of curves and of membership functions share. */
#ifndef SFI_IO_DAMAGE_POINTS_H
#define SFI_IO_DAMAGE_POINTS_H

#include "io/keys.h"
#include "io/numbers.h"

/* A list of pairs, of which one member is a plain number and the other may be a formula. */
typedef struct sfi_points {
    int32_t count;
    double *numbers, *factors;
    const char **formulas; /* their names have not been checked */
} sfi_points;

/* `plain` is the place of the number in a pair, and `shape` is such as "[x, y]". */
sfem_status sfi_read_points(sfi_reader *reader, const sfi_value *list, int32_t plain, const char *shape,
                            sfi_points *points);

sfem_status sfi_read_plain_number(sfi_reader *reader, const sfi_value *value, double *number);

#endif
