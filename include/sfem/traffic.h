/* Moving loads. */
#ifndef SFEM_TRAFFIC_H
#define SFEM_TRAFFIC_H

#include <sfem/problem.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __cplusplus
}
#endif

#endif
