#include "tables.h"

void print_classes(const sfem_result *result) { (void)result; }
