/* What a problem holds. */
#ifndef SFEM_INSPECT_H
#define SFEM_INSPECT_H

#include <sfem/problem.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __cplusplus
}
#endif

#endif
