/* Random fields. */
#ifndef SFEM_FIELD_H
#define SFEM_FIELD_H

#include <sfem/probability.h>

#endif
