/* Elements and linear solvers that the host program supplies.
 *
 * Their callbacks, and `user`, must stay valid for the life of the problem and of what refers to it. With
 * more than one thread, they are called from several at once. They must not use the library's context, and
 * must give the same answer to the same question, or else results will not repeat.
 */
#ifndef SFEM_HOST_H
#define SFEM_HOST_H

#include <sfem/base.h>
#include <sfem/field.h>
#include <sfem/model.h>

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Elements ---- */

/* The description of a linear elastic element type. */
typedef struct sfem_host_element sfem_host_element;

/* The values that a property can have. A sample with any other is undefined. */
typedef enum sfem_property_kind {
    SFEM_PROPERTY_POSITIVE = 0,
    SFEM_PROPERTY_PROPORTIONAL = 1, /* any positive factor of the whole stiffness: it saves calls */
    SFEM_PROPERTY_POISSON = 2,      /* above -1 and below 0.5 */
    SFEM_PROPERTY_NOT_NEGATIVE = 3,
    SFEM_PROPERTY_ANY = 4
} sfem_property_kind;

/* Each element callback gets the id of the element, x, y and z of each of its nodes, and its properties in
 * the order in which they were added. All numbers are finite and in their ranges. Vectors and matrices are on
 * the global axes. Their unknowns run node by node, and within a node in the order of sfem_freedom. What a
 * callback writes to starts as zeros.
 *
 * This one writes the whole stiffness matrix, which is symmetric and positive semidefinite. */
typedef int32_t (*sfem_stiffness_callback)(void *user, int64_t element, const double *coordinates,
                                           const double *properties, double *matrix);

/* Writes the nodal forces that are equivalent to `load`: a uniform force per length or area, along x, y and
 * z. They are linear in it. */
typedef int32_t (*sfem_load_callback)(void *user, int64_t element, const double *coordinates,
                                      const double *properties, const double *load, double *forces);

/* Writes every output, each of which is linear in `load` and `displacements` together. `place` has three
 * numbers. On a line the first runs from 0 to 1. On a surface they are the natural coordinates r and s, from
 * 0 to 1 in a triangle and -1 to 1 in a quadrilateral, and then -1, 0 or 1 for the bottom, middle or top. */
typedef int32_t (*sfem_output_callback)(void *user, int64_t element, const double *coordinates,
                                        const double *properties, const double *load,
                                        const double *displacements, const double *place, double *outputs);

/* Writes the whole symmetric geometric stiffness of the stresses that `load` and `displacements` cause. It is
 * linear in them, and stiffens under tension. */
typedef int32_t (*sfem_geometric_callback)(void *user, int64_t element, const double *coordinates,
                                           const double *properties, const double *load,
                                           const double *displacements, double *matrix);

/* `freedoms` has the bit 1 << f for each sfem_freedom f of a node. With ux and uy, with ux, uy and rz, or
 * with uz, rx and ry, the elements must be parallel to the xy plane. The names of a type, its properties and
 * its outputs are formed as those of variables, have at most 40 bytes, and ignore letter case. */
SFEM_API sfem_status sfem_host_element_create(sfem_context *context, const char *name, sfem_shape shape,
                                              uint32_t freedoms, sfem_stiffness_callback stiffness,
                                              void *user, sfem_host_element **type);

SFEM_API void sfem_host_element_destroy(sfem_host_element *type);

/* Adds one of at most 15 properties, which every group of this type must set. The last two kinds may be zero,
 * so they need a positive `typical` size to scale the steps of differences. The others ignore it. */
SFEM_API sfem_status sfem_host_element_add_property(sfem_host_element *type, const char *name,
                                                    sfem_property_kind kind, double typical);

/* Without this, a line takes no loads of its own. On a surface, the shape functions of its outline spread
 * pressure and edge loads over the translations, and also uniform loads if this is not set. */
SFEM_API sfem_status sfem_host_element_set_load(sfem_host_element *type, sfem_load_callback load);

/* Names 1 to 13 outputs: the forces of a line, for sfem_model_add_force_response, or the stresses of a
 * surface, for sfem_model_add_stress_response. From "sxx", "syy", "sxy" and, if there is one, "szz", a
 * surface also gets "s1", "s2" and "von_mises". */
SFEM_API sfem_status sfem_host_element_set_outputs(sfem_host_element *type, int32_t count,
                                                   const char *const *names, sfem_output_callback output);

/* Without this, buckling is refused. A type that has no geometric stiffness says so by writing nothing. */
SFEM_API sfem_status sfem_host_element_set_geometric(sfem_host_element *type,
                                                     sfem_geometric_callback geometric);

/* Makes the type's name one that sfem_model_add_elements knows in this model. The model keeps a copy of
 * `type`, which the caller may then change or destroy. What is said above of the callbacks' answers is
 * checked at the means, when the problem is solved or run. */
SFEM_API sfem_status sfem_model_add_host_element(sfem_model *model, const sfem_host_element *type);

/* ---- Linear solvers ---- */

/* Makes a `solver` for symmetric matrices of one pattern: the upper triangle, by columns, counted from 0 and
 * in a fill-reducing order. Column j has the rows from rows[column_starts[j]] to rows[column_starts[j + 1] -
 * 1], which ascend to j. `size` is at least 1, and the arrays last until the solver is closed.
 *
 * Several solvers may be open at once. Each serves one thread at a time, which need not be the one that
 * opened it. A positive return fails the call with SFEM_ERROR_NUMERICAL. */
typedef int32_t (*sfem_solver_open_callback)(void *user, int64_t size, const int64_t *column_starts,
                                             const int64_t *rows, void **solver);

/* Takes a matrix, whose finite `values` lie beside `rows` and stay there for all its solves. A positive
 * return says that it is not positive definite. */
typedef int32_t (*sfem_solver_factor_callback)(void *user, void *solver, const double *values);

/* Replaces a right-hand side, which is finite and not zero, by the solution. A positive return says that
 * there is none. */
typedef int32_t (*sfem_solver_solve_callback)(void *user, void *solver, double *x);

/* Called once for each open that returned 0. */
typedef void (*sfem_solver_close_callback)(void *user, void *solver);

/* Chooses SFEM_SOLVER_HOST, with these callbacks, for static analyses and their gradients. `close` may be
 * NULL. Each solution is checked against the matrix, and refined to full precision by further solves; if that
 * fails, the sample is undefined. Buckling and nonlinear models use the library's solvers, with a warning. */
SFEM_API sfem_status sfem_model_set_host_solver(sfem_model *model, sfem_solver_open_callback open,
                                                sfem_solver_factor_callback factor,
                                                sfem_solver_solve_callback solve,
                                                sfem_solver_close_callback close, void *user);

#ifdef __cplusplus
}
#endif

#endif
