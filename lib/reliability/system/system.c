#include "reliability/system/system.h"

sfem_status sfi_system_design_points(sfi_space *space, sfi_design_points *points) {
    points->space = space;
    return SFEM_OK;
}
