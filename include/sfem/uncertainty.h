/* Model uncertainty. */
#ifndef SFEM_UNCERTAINTY_H
#define SFEM_UNCERTAINTY_H

#include <sfem/problem.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __cplusplus
}
#endif

#endif
