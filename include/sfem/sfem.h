/* libsfem: structural reliability with finite elements. This header includes the whole API;
 * base.h states the conventions that all of it follows. */
#ifndef SFEM_SFEM_H
#define SFEM_SFEM_H

#include <sfem/base.h>
#include <sfem/calibration.h>
#include <sfem/classes.h>
#include <sfem/damage.h>
#include <sfem/export.h>
#include <sfem/field.h>
#include <sfem/host.h>
#include <sfem/inspect.h>
#include <sfem/model.h>
#include <sfem/probability.h>
#include <sfem/problem.h>
#include <sfem/reliability.h>
#include <sfem/study.h>
#include <sfem/system.h>
#include <sfem/traffic.h>
#include <sfem/uncertainty.h>

#endif
