#include "reliability/variables.h"

void add_tests(TCase *tests) { (void)tests; }
