/* A problem joins constants, random variables, random fields, a model and limit states.
 *
 * Names start with a letter or an underscore, go on with those and digits, and are case-sensitive.
 * Constants, variables, fields and responses share one set of names; a limit state's may be any text. A name
 * is defined before a formula given here uses it. model.h explains the pair `factor`, `formula`.
 */
#ifndef SFEM_PROBLEM_H
#define SFEM_PROBLEM_H

#include <sfem/base.h>
#include <sfem/field.h>
#include <sfem/model.h>
#include <sfem/probability.h>
#include <sfem/reliability.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct sfem_problem sfem_problem;

/* The outcome of one deterministic analysis. It does not refer to the problem. */
typedef struct sfem_solution sfem_solution;

/* What a formula may use. */
typedef enum sfem_scope {
    SFEM_SCOPE_PARAMETER = 0,  /* constants */
    SFEM_SCOPE_NODE = 1,       /* constants and variables */
    SFEM_SCOPE_ELEMENT = 2,    /* constants, variables and fields: in elements, and in shifts of nodes */
    SFEM_SCOPE_LIMIT_STATE = 3 /* constants, variables and responses */
} sfem_scope;

/* Bits for the `flags` of sfem_problem_solve. */
typedef enum sfem_solve_flag {
    SFEM_SOLVE_GRADIENTS = 1,
    SFEM_SOLVE_MOMENTS = 2 /* by perturbation, on the context's threads; only at the means */
} sfem_solve_flag;

/* `x` holds the `count` variables in the order in which they were added. A value callback writes the limit
 * state to output[0]; a gradient callback writes its `count` derivatives. */
typedef int32_t (*sfem_limit_state_callback)(void *user, int64_t count, const double *x, double *output);

/* arguments[i * count + k] is argument i at point k. A value callback writes the limit state at each of the
 * `count` points, or NaN where it has none; a positive return leaves them all without one. A gradient
 * callback gets one point, and writes the derivative by each argument. */
typedef int32_t (*sfem_function_callback)(void *user, int64_t count, const double *arguments, double *output);

SFEM_API sfem_status sfem_problem_create(sfem_context *context, sfem_problem **problem);
SFEM_API void sfem_problem_destroy(sfem_problem *problem);

/* The problem's model, empty at first, and borrowed for the life of the problem. */
SFEM_API sfem_status sfem_problem_get_model(sfem_problem *problem, sfem_model **model);

/* ---- Constants and formulas ---- */

/* The formula may use earlier constants, and follows them when they change. */
SFEM_API sfem_status sfem_problem_add_constant(sfem_problem *problem, const char *name, double factor,
                                               const char *formula);

/* Gives an existing constant a new value, in place of its formula if it had one. */
SFEM_API sfem_status sfem_problem_set_constant(sfem_problem *problem, const char *name, double value);

/* The value of a formula of constants. One that is not finite is refused. */
SFEM_API sfem_status sfem_problem_evaluate(const sfem_problem *problem, const char *formula, double *value);

/* Fails, saying why, if a formula is malformed or uses a name that is unknown or out of scope. */
SFEM_API sfem_status sfem_problem_check_formula(const sfem_problem *problem, const char *formula,
                                                sfem_scope scope);

/* ---- Variables and fields ---- */

/* The problem keeps what it needs of `distribution`, which the caller may then destroy. */
SFEM_API sfem_status sfem_problem_add_variable(sfem_problem *problem, const char *name,
                                               const sfem_distribution *distribution);

/* The Pearson correlation of two variables, or of two fields at one point; the formula may use constants. A
 * pair given twice, or a value that its distributions cannot reach, is refused. The matrix as a whole is
 * checked when the problem is run, and so is that the fields agree as sfem_expansion_create_joint asks. */
SFEM_API sfem_status sfem_problem_add_correlation(sfem_problem *problem, const char *first,
                                                  const char *second, double factor, const char *formula);

/* The field lives on the elements that use it, or on the nodes that it moves, placed by the mean geometry.
 * The problem keeps a copy of `field`, which the caller may then change or destroy. */
SFEM_API sfem_status sfem_problem_add_field(sfem_problem *problem, const char *name, const sfem_field *field);

/* Makes a parameter of a variable or field follow a formula of constants, so that it changes with them and
 * counts in their sensitivities. `parameter` is one that its distribution was made with; "of.mean" is the
 * "mean" of the parent of a truncated or largest-of-n distribution. A field also has "length", "length.x",
 * "length.y" and "length.z", and "trend" and "factor". In these last two, which replace its profile, x, y and
 * z are the coordinates of a point. */
SFEM_API sfem_status sfem_problem_bind_parameter(sfem_problem *problem, const char *name,
                                                 const char *parameter, const char *formula);

/* ---- Limit states: failure is where the value is zero or less ---- */

/* The formula may use constants, variables and the model's responses. */
SFEM_API sfem_status sfem_problem_add_limit_state(sfem_problem *problem, const char *name,
                                                  const char *formula);

/* With a NULL `gradient`, central differences take its place. `user` must stay valid while the problem is
 * run. With more than one thread, any method may call `value` from several at once. */
SFEM_API sfem_status sfem_problem_add_limit_state_callback(sfem_problem *problem, const char *name,
                                                           sfem_limit_state_callback value,
                                                           sfem_limit_state_callback gradient, void *user);

/* A function of `count` arguments, each of which is what a limit state's formula may be: the name of a
 * variable, a response or a constant, say. `user` and threads are as above. Where an argument has no value,
 * the limit state has none.
 *
 * A call gets from 1 to `most_points` points, and a point's value must not depend on the others. Give 1 for a
 * slow function. Sampling has up to 1,024 at once; 128 in a problem with systems, and 8 with responses.
 *
 * With a NULL `gradient`, central differences take its place. If an argument uses a response they are taken
 * on the function alone, with steps of about 1e-4 of each argument's scatter, and one adjoint solve does the
 * rest. */
SFEM_API sfem_status sfem_problem_add_limit_state_function(sfem_problem *problem, const char *name,
                                                           int64_t count, const char *const *arguments,
                                                           int64_t most_points, sfem_function_callback value,
                                                           sfem_function_callback gradient, void *user);

/* ---- Reliability ---- */

/* Estimates every limit state. A NULL `analysis` means the defaults. SFEM_OK says that the run took place:
 * ask each result whether it converged. SFEM_ERROR_UNSTABLE means that the structure is a mechanism at the
 * means. With SFEM_CANCELLED, `results` holds what there is so far, and the caller destroys it; it is NULL if
 * the run stopped while it was being prepared. */
SFEM_API sfem_status sfem_problem_run(const sfem_problem *problem, const sfem_analysis *analysis,
                                      sfem_results **results);

/* ---- Deterministic analysis ---- */

/* Solves the model with every variable and field at its mean, or its median if it has no mean. */
SFEM_API sfem_status sfem_problem_solve(const sfem_problem *problem, uint32_t flags,
                                        sfem_solution **solution);

/* The same, with the named variables and field values ("w[7]") set otherwise: at a design point, say. */
SFEM_API sfem_status sfem_problem_solve_at(const sfem_problem *problem, int64_t count,
                                           const char *const *names, const double *values, uint32_t flags,
                                           sfem_solution **solution);

SFEM_API void sfem_solution_destroy(sfem_solution *solution);

/* The responses, in the order in which they were added. If a model with a capacity response cannot carry its
 * full loads, its displacements and forces are NaN. */
SFEM_API sfem_status sfem_solution_get_responses(const sfem_solution *solution, int64_t *count,
                                                 const char *const **names, const double **values);

/* The derivatives of response `index` by each variable and field value. `count` is 0 unless the solution was
 * made with SFEM_SOLVE_GRADIENTS. */
SFEM_API sfem_status sfem_solution_get_gradient(const sfem_solution *solution, int64_t index, int64_t *count,
                                                const char *const **names, const double **values);

/* Six values for each node, in the order of sfem_freedom; NaN for a freedom that the model leaves out. */
SFEM_API sfem_status sfem_solution_get_displacements(const sfem_solution *solution, int64_t *count,
                                                     const int64_t **nodes, const double **values);

/* In the same form, the forces of supports and spring supports on the structure; NaN where there is neither.
 */
SFEM_API sfem_status sfem_solution_get_reactions(const sfem_solution *solution, int64_t *count,
                                                 const int64_t **nodes, const double **values);

/* In the same form, a buckling mode from 1 to the highest that a response names. Its largest translation has
 * length 1. */
SFEM_API sfem_status sfem_solution_get_mode(const sfem_solution *solution, int32_t mode, int64_t *count,
                                            const int64_t **nodes, const double **values);

/* How a model with a capacity response fails: at which load factor, in which element, and where along it,
 * from 0 to 1. A loss of stability is placed where its mode strains the material most. With SFEM_FAILURE_NONE
 * the element is 0 and the two numbers are NaN. */
SFEM_API sfem_status sfem_solution_get_failure(const sfem_solution *solution, sfem_failure_mode *mode,
                                               double *load_factor, int64_t *element, double *at);

/* The rising load factors of some points on a nonlinear model's path. The last is the failure or, without a
 * capacity response, the full loads. `count` is 0 for a linear model. */
SFEM_API sfem_status sfem_solution_get_load_path(const sfem_solution *solution, int64_t *count,
                                                 const double **load_factors);

/* The displacements at one of those points, counted from 0, in the form of sfem_solution_get_displacements.
 */
SFEM_API sfem_status sfem_solution_get_path_displacements(const sfem_solution *solution, int64_t point,
                                                          int64_t *count, const int64_t **nodes,
                                                          const double **values);

/* The node and the translation that change most along the path: what to draw it against. The node is 0 for a
 * linear model. */
SFEM_API sfem_status sfem_solution_get_path_freedom(const sfem_solution *solution, int64_t *node,
                                                    sfem_freedom *freedom);

/* The mean of each response to second order, and its standard deviation to first order. Where one does not
 * exist it is NaN, and a warning says why. `count` is 0 unless the solution was made with SFEM_SOLVE_MOMENTS.
 */
SFEM_API sfem_status sfem_solution_get_response_moments(const sfem_solution *solution, int64_t *count,
                                                        const char *const **names, const double **means,
                                                        const double **stds);

/* The same of every displacement, in the form of sfem_solution_get_displacements. */
SFEM_API sfem_status sfem_solution_get_displacement_moments(const sfem_solution *solution, int64_t *count,
                                                            const int64_t **nodes, const double **means,
                                                            const double **stds);

/* The `flags` that the solution was made with. */
SFEM_API sfem_status sfem_solution_get_flags(const sfem_solution *solution, uint32_t *flags);

SFEM_API sfem_status sfem_solution_get_warnings(const sfem_solution *solution, int64_t *count,
                                                const char *const **warnings);

#ifdef __cplusplus
}
#endif

#endif
