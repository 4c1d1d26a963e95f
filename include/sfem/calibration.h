/* Calibration. */
#ifndef SFEM_CALIBRATION_H
#define SFEM_CALIBRATION_H

#include <sfem/problem.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __cplusplus
}
#endif

#endif
