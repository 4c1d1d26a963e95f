/* Reads a problem back: what it holds, its state at a point, and its samples.
 *
 * An inspection checks and prepares a problem as a run does. The problem must outlive it and stay as it is.
 * Nodes and elements are counted from 0 in the order in which they were added, and items in the order that
 * sfem_inspection_get_items gives. A `get` function lends arrays that last as long as the inspection; a
 * `find` function fills the caller's, for the present point.
 */
#ifndef SFEM_INSPECT_H
#define SFEM_INSPECT_H

#include <sfem/problem.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct sfem_inspection sfem_inspection;

/* How much is prepared. Each includes those before it. */
typedef enum sfem_depth {
    SFEM_DEPTH_MODEL = 0,      /* the distributions, and the model solved at the means */
    SFEM_DEPTH_DEPENDENCE = 1, /* correlations and fields, and the checks that come before a run */
    SFEM_DEPTH_SAMPLES = 2     /* the workspaces of sampling */
} sfem_depth;

/* Each item has a name, and a text. */
typedef enum sfem_items {
    SFEM_ITEMS_CONSTANTS = 0,    /* its formula, or empty */
    SFEM_ITEMS_VARIABLES = 1,    /* its distribution: "gumbel", "truncated normal" */
    SFEM_ITEMS_FIELDS = 2,       /* the same */
    SFEM_ITEMS_RESPONSES = 3,    /* what it is, in words */
    SFEM_ITEMS_LIMIT_STATES = 4, /* its formula, or in words a system or a callback; one for each result */
    SFEM_ITEMS_GROUPS = 5,       /* its element type */
    SFEM_ITEMS_OUTPUTS = 6,      /* empty: see sfem_inspection_find_output */
    SFEM_ITEMS_SETTINGS = 7,     /* its value: the method, the seed, and options that are not the default */
    SFEM_ITEMS_DAMAGE_SCALES = 8 /* the formula of its measure */
} sfem_items;

typedef enum sfem_size {
    SFEM_SIZE_UNKNOWNS = 0,      /* free displacements and rotations */
    SFEM_SIZE_MODES = 1,         /* buckling modes that each analysis finds */
    SFEM_SIZE_DIMENSION = 2,     /* independent standard normal terms; 0 at SFEM_DEPTH_MODEL */
    SFEM_SIZE_COLUMNS = 3,       /* numbers in a sample */
    SFEM_SIZE_ASKED_SAMPLES = 4, /* the option `samples` of the analysis, or 0 */
    SFEM_SIZE_MODEST_SAMPLES = 5 /* that take a few seconds at most, going by the model's size */
} sfem_size;

/* A NULL `analysis` means the defaults. It is copied. The present point starts at the means. */
SFEM_API sfem_status sfem_inspection_create(const sfem_problem *problem, const sfem_analysis *analysis,
                                            sfem_depth depth, sfem_inspection **inspection);

/* The same, with `count` constants given other values as in a sweep: at a result's SFEM_SOLVED_CONSTANT, say.
 */
SFEM_API sfem_status sfem_inspection_create_at(const sfem_problem *problem, const sfem_analysis *analysis,
                                               sfem_depth depth, int64_t count, const char *const *constants,
                                               const double *values, sfem_inspection **inspection);

SFEM_API void sfem_inspection_destroy(sfem_inspection *inspection);

/* ---- What the problem holds ---- */

/* What a run would warn of before it estimates anything. */
SFEM_API sfem_status sfem_inspection_get_warnings(const sfem_inspection *inspection, int64_t *count,
                                                  const char *const **warnings);

SFEM_API sfem_status sfem_inspection_get_size(const sfem_inspection *inspection, sfem_size size,
                                              int64_t *value);

/* A formula is written afresh from its parsed form, with the biases of responses in it. One of more than
 * about 1,000 characters ends in "...". */
SFEM_API sfem_status sfem_inspection_get_items(const sfem_inspection *inspection, sfem_items items,
                                               int64_t *count, const char *const **names,
                                               const char *const **texts);

/* The distribution of a variable or field, at the present constants. */
SFEM_API sfem_status sfem_inspection_get_distribution(const sfem_inspection *inspection, const char *name,
                                                      const sfem_distribution **distribution);

/* Its "mean" and "std", then its own parameters, given or derived, then any parent's under "of.". */
SFEM_API sfem_status sfem_inspection_get_parameters(const sfem_inspection *inspection, const char *name,
                                                    int64_t *count, const char *const **names,
                                                    const double **values);

/* The Pearson correlations of variables, then of fields. */
SFEM_API sfem_status sfem_inspection_get_correlations(const sfem_inspection *inspection, int64_t *count,
                                                      const char *const **firsts, const char *const **seconds,
                                                      const double **values);

/* A field's correlation model ("callback" for a host's), its lengths along x, y and z, and its method. */
SFEM_API sfem_status sfem_inspection_get_field(const sfem_inspection *inspection, int64_t field,
                                               const char **correlation, const double **lengths,
                                               const char **method);

/* Whether a field lives on nodes (1) or elements (0), its number of values, and its number of standard normal
 * terms, which is 0 at SFEM_DEPTH_MODEL. */
SFEM_API sfem_status sfem_inspection_get_field_layout(const sfem_inspection *inspection, int64_t field,
                                                      int32_t *on_nodes, int64_t *values, int64_t *terms);

/* Where a response is taken, and the output nearest to it: each is -1 if there is none. `at` is its position
 * along a member at the means, or else 0.5. `mode` is that of a buckling factor, or else 0. */
SFEM_API sfem_status sfem_inspection_get_response(const sfem_inspection *inspection, int64_t response,
                                                  int64_t *node, int64_t *element, double *at,
                                                  int64_t *output, int32_t *mode);

/* ---- The mesh ---- */

/* `supports` has the bit 1 << sfem_freedom for each freedom that a support or a spring support holds. */
SFEM_API sfem_status sfem_inspection_get_nodes(const sfem_inspection *inspection, int64_t *count,
                                               const int64_t **ids, const int32_t **supports);

/* `hinges` has 1 if a member's first end turns freely of its node, as a bar's does, plus 2 if its second
 * does.
 */
SFEM_API sfem_status sfem_inspection_get_elements(const sfem_inspection *inspection, int64_t *count,
                                                  const int64_t **ids, const int32_t **groups,
                                                  const int32_t **hinges);

/* Element i has nodes[starts[i]] to nodes[starts[i + 1] - 1]. */
SFEM_API sfem_status sfem_inspection_get_connectivity(const sfem_inspection *inspection, int64_t *count,
                                                      const int64_t **starts, const int64_t **nodes);

/* ---- The present point ---- */

/* The means, with the named variables and field values ("w[7]") set otherwise: a result's SFEM_DESIGN_POINT,
 * say. */
SFEM_API sfem_status sfem_inspection_move_to(sfem_inspection *inspection, int64_t count,
                                             const char *const *names, const double *values);

/* A sample as sfem_inspection_draw numbers them. */
SFEM_API sfem_status sfem_inspection_move_to_sample(sfem_inspection *inspection, int64_t sample);

/* One number for each of the constants, the variables, the responses or the limit states; NaN for one that
 * has no value. Responses are what the model predicts, without any bias. */
SFEM_API sfem_status sfem_inspection_find_values(sfem_inspection *inspection, sfem_items items,
                                                 double *values);

/* One number for each node or element, as the field lives; NaN where it is not used. On a member it is the
 * value at the middle. */
SFEM_API sfem_status sfem_inspection_find_field(sfem_inspection *inspection, int64_t field, double *values);

/* x, y and z of each node, with shifts and imperfections. */
SFEM_API sfem_status sfem_inspection_find_coordinates(sfem_inspection *inspection, double *coordinates);

/* The rest of this part fails with SFEM_ERROR_NUMERICAL at a point where the model has no solution. */

/* Six numbers for each node, as in sfem_solution_get_displacements. `mode` is 0 for the displacements, or a
 * buckling mode, which also fails if it does not exist. */
SFEM_API sfem_status sfem_inspection_find_shape(sfem_inspection *inspection, int32_t mode, double *values);

/* Six numbers for each node: the loads on it, with its consistent share of those on elements. */
SFEM_API sfem_status sfem_inspection_find_loads(sfem_inspection *inspection, double *values);

/* One number for each element; NaN for one that lacks this output. Outputs are the forces and stresses of
 * model.h. A plain name is taken at the centre, on the middle surface. Member forces also come with "_start"
 * and "_end", and the stresses of plates and shells with "_top" and "_bottom". */
SFEM_API sfem_status sfem_inspection_find_output(sfem_inspection *inspection, int64_t output, double *values);

/* As sfem_solution_get_load_path, with the displacements at each point one after the other. The arrays are
 * lent until this or the next function is called again. */
SFEM_API sfem_status sfem_inspection_find_load_path(sfem_inspection *inspection, int64_t *count,
                                                    const double **load_factors,
                                                    const double **displacements);

/* As sfem_solution_get_failure, but `element` is counted from 0, or is -1. Unless the mode is
 * SFEM_FAILURE_NONE, `shape` gets six numbers for each node: the displacements at failure or, for a
 * bifurcation, its mode. These two functions serve where the full loads are not carried too. */
SFEM_API sfem_status sfem_inspection_find_failure(sfem_inspection *inspection, sfem_failure_mode *mode,
                                                  double *load_factor, int64_t *element, double *at,
                                                  double *shape);

/* The response that has the largest part in a limit state here, or -1 if it uses none. */
SFEM_API sfem_status sfem_inspection_find_governing_response(sfem_inspection *inspection, int64_t limit_state,
                                                             int64_t *response);

/* In the form of sfem_inspection_find_field, the share of a field's variance in the linearised limit state
 * that comes from each place. The shares sum to 1, or are all 0 if the field plays no part. One is negative
 * where a value works against those that it is correlated with. Needs SFEM_DEPTH_DEPENDENCE. */
SFEM_API sfem_status sfem_inspection_find_field_shares(sfem_inspection *inspection, int64_t limit_state,
                                                       int64_t field, double *shares);

/* For each element, the sum of `weights`, one for each variable, over the variables that its properties and
 * loads use. */
SFEM_API sfem_status sfem_inspection_find_variable_map(sfem_inspection *inspection, const double *weights,
                                                       double *sums);

/* ---- Samples: these need SFEM_DEPTH_SAMPLES ---- */

/* Writes samples `first` to `first + count - 1`, each as its variables, responses and limit states. They are
 * the equally likely samples that "mc" draws with the seed, the design and the antithetic pairs of the
 * analysis, whatever its method. A pair is two samples in a row. Responses have their biases. */
SFEM_API sfem_status sfem_inspection_draw(sfem_inspection *inspection, int64_t first, int64_t count,
                                          double *values);

#ifdef __cplusplus
}
#endif

#endif
