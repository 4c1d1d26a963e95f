/* The files that a study names for its knowledge bases. Reading a study only notes them. */
#ifndef SFI_IO_CLASSES_DESTINATIONS_H
#define SFI_IO_CLASSES_DESTINATIONS_H

#include "base/memory.h"

#include <sfem/problem.h>

typedef struct sfi_destination {
    const char *limit_state, *path;
} sfi_destination;

typedef struct sfi_destinations {
    sfi_arena *arena; /* the study's */
    SFI_LIST(sfi_destination) each;
} sfi_destinations;

sfem_status sfi_save_classes(sfem_problem *problem, const sfi_destinations *destinations);

#endif
