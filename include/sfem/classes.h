/* Classes of failure. */
#ifndef SFEM_CLASSES_H
#define SFEM_CLASSES_H

#include <sfem/problem.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __cplusplus
}
#endif

#endif
