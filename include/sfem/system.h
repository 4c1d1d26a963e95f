/* Systems of limit states.
 *
 * A system has a name among those of the limit states, and a result as they do, whose SFEM_PARTS_MEMBERS say
 * which members govern. Its members are limit states or systems that were added before it. It is kept as its
 * minimal cut sets, and refused if it expands to more than 10,000 that have several members.
 */
#ifndef SFEM_SYSTEM_H
#define SFEM_SYSTEM_H

#include <sfem/problem.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Fails when any member does. */
SFEM_API sfem_status sfem_problem_add_series_system(sfem_problem *problem, const char *name, int64_t count,
                                                    const char *const *members);

/* Fails when all the members do. */
SFEM_API sfem_status sfem_problem_add_parallel_system(sfem_problem *problem, const char *name, int64_t count,
                                                      const char *const *members);

/* Fails when all the members of any of `count` cut sets do. `members` holds the sizes[i] names of each cut
 * set in turn. */
SFEM_API sfem_status sfem_problem_add_cut_set_system(sfem_problem *problem, const char *name, int64_t count,
                                                     const int64_t *sizes, const char *const *members);

/* Adds a limit state for each element, and their series system under `name`. That of element 7 is called
 * "name[7]", and has no result of its own. Beside what any limit state may use, its formula has
 *
 *   N                 the response "N_7", if that is taken in element 7
 *   element.A         a property of the element
 *   element.length    the distance between the nodes of a member, without imperfections
 *   w                 the value in the element of a field that the model uses there
 *
 * Set the properties and shift the nodes first: a run is refused if those that were used have changed. */
SFEM_API sfem_status sfem_problem_add_element_limit_states(sfem_problem *problem, const char *name,
                                                           int64_t count, const int64_t *elements,
                                                           const char *formula);

#ifdef __cplusplus
}
#endif

#endif
