#include "stochastic/classes/classes.h"

sfem_status sfi_start_classes(sfi_criteria *criteria, const sfem_analysis *analysis) {
    (void)criteria, (void)analysis;
    return SFEM_OK;
}
sfem_status sfi_add_classes(sfi_criteria *criteria, const sfem_analysis *analysis, sfem_results *results) {
    (void)criteria, (void)analysis, (void)results;
    return SFEM_OK;
}
