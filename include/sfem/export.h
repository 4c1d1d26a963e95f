/* Files for people and for other programs. */
#ifndef SFEM_EXPORT_H
#define SFEM_EXPORT_H

#include <sfem/problem.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __cplusplus
}
#endif

#endif
