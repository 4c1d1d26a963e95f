/* Classes of failure: a knowledge base of labelled patterns, and the share of Pf that each class has.
 * docs/classes.md gives the formulas and the format of the file.
 *
 * A pattern is a shape, with six values for each node in the order of sfem_freedom, or a list of values such
 * as stresses. Its scale and sign do not matter. In a shape, NaN stands for a freedom that is left out, and
 * counts as 0. The name of a class or a value is up to 200 bytes on one line, with no space at either end. */
#ifndef SFEM_CLASSES_H
#define SFEM_CLASSES_H

#include <sfem/problem.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A knowledge base. It holds at most 1,000 classes, 100,000 records and 2^24 values in all. */
typedef struct sfem_classes sfem_classes;

/* One pattern, with its classes ranked. It does not refer to the base. */
typedef struct sfem_match sfem_match;

typedef enum sfem_pattern {
    SFEM_PATTERN_VALUES = 0, /* the host's own */
    SFEM_PATTERN_RESPONSES = 1,
    SFEM_PATTERN_DISPLACEMENTS = 2, /* where a nonlinear model fails, those at its failure */
    SFEM_PATTERN_MODE = 3
} sfem_pattern;

/* Is shown a poor match, which it borrows for the call. To add the pattern as a record, it calls
 * sfem_match_set_class or sfem_match_set_impacts and returns 0. To decline, it calls neither, or returns a
 * positive value. */
typedef int32_t (*sfem_match_callback)(void *user, sfem_match *match);

/* ---- Making a base ---- */

/* For the problem's mesh, and its buckling mode `mode`, or with 0 its displacements. It solves the model
 * once. */
SFEM_API sfem_status sfem_classes_create_for_shapes(const sfem_problem *problem, int32_t mode,
                                                    sfem_classes **classes);

/* For the problem's mesh, and two or more of its responses. Each is multiplied by its positive weight, which
 * can make different units comparable. With NULL all are 1. */
SFEM_API sfem_status sfem_classes_create_for_responses(const sfem_problem *problem, int64_t count,
                                                       const char *const *names, const double *weights,
                                                       sfem_classes **classes);

/* These two need no problem. With NULL `names` the values are the host's own, and no run can compute them.
 * `length` turns a rotation into a translation, and is best the size of an element. */
SFEM_API sfem_status sfem_classes_create_for_values(sfem_context *context, int64_t count,
                                                    const char *const *names, const double *weights,
                                                    sfem_classes **classes);
SFEM_API sfem_status sfem_classes_create_for_nodes(sfem_context *context, int32_t mode, int64_t count,
                                                   const int64_t *nodes, double length,
                                                   sfem_classes **classes);

/* Does nothing to one that is borrowed from a problem. */
SFEM_API void sfem_classes_destroy(sfem_classes *classes);

/* Saving replaces the file in one step, so a failure leaves an existing one as it was. The callback is not
 * saved. */
SFEM_API sfem_status sfem_classes_read_file(sfem_context *context, const char *path, sfem_classes **classes);
SFEM_API sfem_status sfem_classes_write_file(sfem_context *context, const sfem_classes *classes,
                                             const char *path);

/* ---- Teaching it ---- */

/* Adds a record, and its class if that is new. A pattern of zeros is refused. */
SFEM_API sfem_status sfem_classes_add(sfem_classes *classes, const char *name, int64_t count,
                                      const double *values);

/* The same, from a solution of `problem`. Another mesh is refused. */
SFEM_API sfem_status sfem_classes_add_solution(sfem_classes *classes, const char *name,
                                               const sfem_problem *problem, const sfem_solution *solution);

/* Adds a class with no record, unless it exists. */
SFEM_API sfem_status sfem_classes_add_class(sfem_classes *classes, const char *name);

/* The impact rating that is typical of a class, from 0 to 1, and no other class's. It adds a new class. */
SFEM_API sfem_status sfem_classes_set_severity(sfem_classes *classes, const char *name, double severity);

/* Adds the classes and records of `other`, and takes its severities and limits. The two must have the same
 * pattern and mesh, though the order of the nodes and the unit of length may differ. */
SFEM_API sfem_status sfem_classes_merge(sfem_classes *classes, const sfem_classes *other);

/* A match is good if the best applicability is at least `threshold`, above 0 and at most 1, and if 1 less
 * that of the next class is more than `contrast` times 1 less the best. That is 1 or more. 0.9 and 3 by
 * default. */
SFEM_API sfem_status sfem_classes_set_limits(sfem_classes *classes, double threshold, double contrast);

/* NULL, the default, leaves poor matches without a class. */
SFEM_API sfem_status sfem_classes_set_callback(sfem_classes *classes, sfem_match_callback callback,
                                               void *user);

/* Ties the base to a mesh, as one that is made from a problem is. With all 0 it is tied to none. */
SFEM_API sfem_status sfem_classes_set_mesh(sfem_classes *classes, int64_t nodes, int64_t elements,
                                           uint64_t fingerprint);

/* ---- What it holds. The arrays are valid until it changes ---- */

/* `count` is that of a pattern's values, and `mode` is 0 but for SFEM_PATTERN_MODE. */
SFEM_API sfem_status sfem_classes_get_pattern(const sfem_classes *classes, sfem_pattern *pattern,
                                              int32_t *mode, int64_t *count);

/* `count` is 0 in the first of these unless patterns are shapes, and in the second if they are. */
SFEM_API sfem_status sfem_classes_get_nodes(const sfem_classes *classes, int64_t *count,
                                            const int64_t **nodes, double *length);
SFEM_API sfem_status sfem_classes_get_values(const sfem_classes *classes, int64_t *count,
                                             const char *const **names, const double **weights);

SFEM_API sfem_status sfem_classes_get_mesh(const sfem_classes *classes, int64_t *nodes, int64_t *elements,
                                           uint64_t *fingerprint);
SFEM_API sfem_status sfem_classes_get_limits(const sfem_classes *classes, double *threshold,
                                             double *contrast);

/* A severity is NaN where none is set. */
SFEM_API sfem_status sfem_classes_get_classes(const sfem_classes *classes, int64_t *count,
                                              const char *const **names, const double **severities);

/* Records are counted from 0. Their values are scaled by a power of 2, so that the largest is from 1 to 2. */
SFEM_API sfem_status sfem_classes_get_record_count(const sfem_classes *classes, int64_t *count);
SFEM_API sfem_status sfem_classes_get_record(const sfem_classes *classes, int64_t index, const char **name,
                                             int64_t *count, const double **values);

/* ---- Matching ---- */

/* Ranks the classes. A poor match goes to the callback, and so may add a record. */
SFEM_API sfem_status sfem_classes_match(sfem_classes *classes, int64_t count, const double *values,
                                        sfem_match **match);
SFEM_API sfem_status sfem_classes_match_solution(sfem_classes *classes, const sfem_problem *problem,
                                                 const sfem_solution *solution, sfem_match **match);

SFEM_API void sfem_match_destroy(sfem_match *match);

/* The class of a good match, or the one that the callback gave. Otherwise NULL. */
SFEM_API sfem_status sfem_match_get_class(const sfem_match *match, const char **name);

/* Every class, the best first, with the applicability of its nearest record: from 0 to 1. */
SFEM_API sfem_status sfem_match_get_ranking(const sfem_match *match, int64_t *count,
                                            const char *const **names, const double **applicabilities);

/* In the form of a record. */
SFEM_API sfem_status sfem_match_get_pattern(const sfem_match *match, int64_t *count, const double **values);

/* In a run, the sample's variables and field values, as sfem_problem_solve_at takes them. Otherwise none. */
SFEM_API sfem_status sfem_match_get_point(const sfem_match *match, int64_t *count, const char *const **names,
                                          const double **values);

/* These two are for the callback alone. The class may be a new one. */
SFEM_API sfem_status sfem_match_set_class(sfem_match *match, const char *name);

/* Chooses the class whose severity is nearest to the weighted mean of the ratings, which are from 0 to 1; of
 * two, the more severe. Weights are 0 or more, and not all 0. With NULL they are equal. */
SFEM_API sfem_status sfem_match_set_impacts(sfem_match *match, int64_t count, const double *ratings,
                                            const double *weights);

/* ---- In a run ---- */

/* Has runs share the Pf of a limit state or system among classes: see SFEM_PARTS_CLASSES and SFEM_UNMATCHED.
 * The problem keeps a copy of `classes`, with its callback, in place of any earlier one. Another mesh is
 * refused.
 *
 * A run calls the callback on the calling thread, after sampling and in the order of the samples. The copy
 * keeps the records that it learns, even if the run then fails. */
SFEM_API sfem_status sfem_problem_set_classes(sfem_problem *problem, const char *limit_state,
                                              const sfem_classes *classes);

/* The copy, which is borrowed for the life of the problem, and may be changed or saved. */
SFEM_API sfem_status sfem_problem_get_classes(sfem_problem *problem, const char *limit_state,
                                              sfem_classes **classes);

/* Each failure that is classified takes one more solve. Of more than `count`, a random choice is: from 100 to
 * 10^7, and 10,000 by default. The limit state must have classes. */
SFEM_API sfem_status sfem_problem_set_max_classified(sfem_problem *problem, const char *limit_state,
                                                     int64_t count);

#ifdef __cplusplus
}
#endif

#endif
