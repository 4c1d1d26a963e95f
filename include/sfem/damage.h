/* Degrees of failure. */
#ifndef SFEM_DAMAGE_H
#define SFEM_DAMAGE_H

#include <sfem/problem.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __cplusplus
}
#endif

#endif
