/* Systems of limit states. */
#ifndef SFEM_SYSTEM_H
#define SFEM_SYSTEM_H

#include <sfem/problem.h>

#endif
