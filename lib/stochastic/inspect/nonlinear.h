/* What an inspection reads from the workspace of a nonlinear analysis, after a scalar solve. */
#ifndef SFI_STOCHASTIC_INSPECT_NONLINEAR_H
#define SFI_STOCHASTIC_INSPECT_NONLINEAR_H

#include "fe/nonlinear/nonlinear.h"

/* Whether the path was followed to a capacity, or to the full loads if no response asks for one. */
bool sfi_has_load_path(const sfi_statics *statics);

/* An output under the full loads. False, and nothing is written, if the element is linear. */
bool sfi_nonlinear_output(const sfi_statics *statics, int32_t element, const sfi_query *query, double at,
                          double *value);

/* Six numbers for each node: the mode in which the path bifurcates, with a largest translation of length 1.
 */
void sfi_bifurcation_mode(const sfi_statics *statics, double *by_node);

#endif
