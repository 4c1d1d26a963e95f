#include "tables.h"

void print_epistemic(const sfem_result *result) { (void)result; }

bool print_damage(const sfem_results *results, bool quietly) {
    (void)results, (void)quietly;
    return true;
}
