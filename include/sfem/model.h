/* The finite element model: nodes, elements, supports, loads and responses.
 *
 * A model belongs to its problem (sfem_problem_get_model) and is destroyed with it.
 *
 * Every number is given as a `factor` and a `formula`, and stands for their product. With a NULL formula it
 * is the factor alone: (0.2, NULL) is a plain number, and (-1, "P") is minus the variable P. A formula may
 * use the problem's constants and variables and, where it belongs to an element or moves nodes, its fields.
 * Formulas are checked when the problem is solved or run, so the names in them may be defined later.
 *
 * Ids are positive, in any order, with gaps. Nodes and elements are added before what refers to them.
 */
#ifndef SFEM_MODEL_H
#define SFEM_MODEL_H

#include <sfem/base.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct sfem_model sfem_model;

/* A displacement or rotation on the right-handed global axes, or the force or moment that goes with it. */
typedef enum sfem_freedom {
    SFEM_UX = 0,
    SFEM_UY = 1,
    SFEM_UZ = 2,
    SFEM_RX = 3,
    SFEM_RY = 4,
    SFEM_RZ = 5
} sfem_freedom;

typedef enum sfem_element_load {
    SFEM_LOAD_UNIFORM = 0, /* per length on members, per area on surfaces */
    SFEM_LOAD_FALLING = 1, /* per length on members: the value at the first node, zero at the second */
    SFEM_LOAD_RISING = 2,  /* per length on members: zero at the first node, the value at the second */
    SFEM_LOAD_GRAVITY = 3, /* an acceleration of the element's mass; needs the property "density" */
    SFEM_LOAD_PRESSURE = 4 /* per area on plates and shells, along the normal, whatever the direction given */
} sfem_element_load;

typedef enum sfem_member_end { SFEM_END_FIRST = 0, SFEM_END_SECOND = 1 } sfem_member_end;

typedef enum sfem_surface {
    SFEM_SURFACE_MIDDLE = 0,
    SFEM_SURFACE_TOP = 1,
    SFEM_SURFACE_BOTTOM = 2
} sfem_surface;

typedef enum sfem_solver {
    SFEM_SOLVER_AUTO = 0,      /* CHOLMOD for single solves, and for sampling the faster of 2 and 3 */
    SFEM_SOLVER_CHOLMOD = 1,   /* one sample at a time */
    SFEM_SOLVER_ENSEMBLE = 2,  /* 4 or 8 samples at once */
    SFEM_SOLVER_ITERATIVE = 3, /* samples by conjugate gradients on the mean stiffness; not for buckling */
    SFEM_SOLVER_HOST = 4       /* the one last given to sfem_model_set_host_solver */
} sfem_solver;

/* What ends the load path of a nonlinear model. */
typedef enum sfem_failure_mode {
    SFEM_FAILURE_NONE = 0,
    SFEM_FAILURE_LIMIT_POINT = 1, /* the load can rise no further */
    SFEM_FAILURE_BIFURCATION = 2, /* it could, but the equilibrium is no longer stable */
    SFEM_FAILURE_FRACTURE = 3,    /* timber breaks in tension, or steel reaches its max_strain */
    SFEM_FAILURE_SQUASH = 4,      /* a whole section yields under its axial force */
    SFEM_FAILURE_ROTATION = 5     /* steel turns by its max_rotation, as in a plastic mechanism */
} sfem_failure_mode;

/* ---- Element types ---- */

/* The name of type `index`, counted from 0, or NULL past the last. Type names ignore letter case. These
 * functions know the built-in types, and not those of host.h. */
SFEM_API const char *sfem_element_type_name(int32_t index);

/* The name of a type's property `index`, or NULL past the last or for an unknown type. */
SFEM_API const char *sfem_element_type_property(const char *type, int32_t index);

/* The number of nodes of a type, or 0 for an unknown type. */
SFEM_API int32_t sfem_element_type_node_count(const char *type);

/* ---- Mesh ---- */

/* `coordinates` holds x, y and z of each node in turn. */
SFEM_API sfem_status sfem_model_add_nodes(sfem_model *model, int64_t count, const int64_t *ids,
                                          const double *coordinates);

/* Adds vector times formula to the position of each node: the way to make geometry random or parametric.
 * `vectors` holds three numbers a node. Shifts accumulate. */
SFEM_API sfem_status sfem_model_shift_nodes(sfem_model *model, int64_t count, const int64_t *nodes,
                                            const double *vectors, const char *formula);

/* Moves the nodes of shells along the normal, which is averaged over these elements at each node
 * of the perfect structure: that with variables at their means and no shifts by normals or modes. A field in
 * the formula has a value at each node. */
SFEM_API sfem_status sfem_model_shift_along_normal(sfem_model *model, int64_t count, const int64_t *elements,
                                                   double factor, const char *formula);

/* Adds a buckling mode of the perfect structure, counted from 1, to the positions of the nodes. The given
 * number is the largest distance that a node moves. */
SFEM_API sfem_status sfem_model_shift_by_mode(sfem_model *model, int32_t mode, double factor,
                                              const char *formula);

/* Adds elements to `group`, which is made on first use; a group has one type. `nodes` holds the node ids of
 * each element in turn, anticlockwise for surfaces. Element ids are unique over all groups. */
SFEM_API sfem_status sfem_model_add_elements(sfem_model *model, const char *group, const char *type,
                                             int64_t count, const int64_t *ids, const int64_t *nodes);

/* The ids of a group's elements, borrowed until the model changes. */
SFEM_API sfem_status sfem_model_get_group(const sfem_model *model, const char *group, int64_t *count,
                                          const int64_t **elements);

/* Sets a property of every element of a group. Property names ignore letter case. */
SFEM_API sfem_status sfem_model_set_property(sfem_model *model, const char *group, const char *property,
                                             double factor, const char *formula);

/* Makes one end of each beam carry none of `force`, which is named as in sfem_model_add_force_response.
 * Releases that would leave a member free to move between its nodes are refused. A nonlinear beam can
 * release only its moment. */
SFEM_API sfem_status sfem_model_release_ends(sfem_model *model, int64_t count, const int64_t *elements,
                                             sfem_member_end end, const char *force);

/* ---- Supports ---- */

/* Holds a freedom of each node at the given displacement: (0, NULL) for a plain support. Holding a freedom
 * again at another displacement is refused. */
SFEM_API sfem_status sfem_model_add_support(sfem_model *model, int64_t count, const int64_t *nodes,
                                            sfem_freedom freedom, double factor, const char *formula);

/* Ties a freedom of each node to the ground by a spring of the given stiffness. Springs accumulate. */
SFEM_API sfem_status sfem_model_add_spring_support(sfem_model *model, int64_t count, const int64_t *nodes,
                                                   sfem_freedom freedom, double factor, const char *formula);

/* ---- Loads: along global axes, and they accumulate ---- */

/* A force or moment on each node. */
SFEM_API sfem_status sfem_model_add_nodal_load(sfem_model *model, int64_t count, const int64_t *nodes,
                                               sfem_freedom direction, double factor, const char *formula);

/* A load spread over each element, along SFEM_UX, SFEM_UY or SFEM_UZ. */
SFEM_API sfem_status sfem_model_add_element_load(sfem_model *model, int64_t count, const int64_t *elements,
                                                 sfem_element_load kind, sfem_freedom direction,
                                                 double factor, const char *formula);

/* A force or moment on each member, at a position from 0 (first node) to 1 (second node). */
SFEM_API sfem_status sfem_model_add_point_load(sfem_model *model, int64_t count, const int64_t *elements,
                                               sfem_freedom direction, double factor, const char *formula,
                                               double at_factor, const char *at_formula);

/* A force per length on each edge of the mesh's boundary that has both ends among `nodes`. A node that ends
 * no such edge is refused. */
SFEM_API sfem_status sfem_model_add_edge_load(sfem_model *model, int64_t count, const int64_t *nodes,
                                              sfem_freedom direction, double factor, const char *formula);

/* The same, normal to each edge in the plane of its element, and positive outward (tension). */
SFEM_API sfem_status sfem_model_add_normal_edge_load(sfem_model *model, int64_t count, const int64_t *nodes,
                                                     double factor, const char *formula);

/* The same on one side of each element, on the boundary or not. Side 1 runs from its first corner to its
 * second. */
SFEM_API sfem_status sfem_model_add_side_load(sfem_model *model, int64_t count, const int64_t *elements,
                                              int32_t side, double factor, const char *formula);

/* Whether the loads and support displacements added from now on grow with a load factor (the default) or stay
 * constant. A static analysis applies both kinds in full. */
SFEM_API sfem_status sfem_model_set_load_scaling(sfem_model *model, int32_t scaled);

/* ---- Responses: named results that limit states may use ---- */

SFEM_API sfem_status sfem_model_add_displacement_response(sfem_model *model, const char *name, int64_t node,
                                                          sfem_freedom freedom);

/* The force of a support or spring support on the structure. */
SFEM_API sfem_status sfem_model_add_reaction_response(sfem_model *model, const char *name, int64_t node,
                                                      sfem_freedom freedom);

/* A member's internal force at a position from 0 to 1, with the effect of its own loads: "axial" (tension
 * positive), "moment" (sagging positive), "shear" (the slope of the moment) or "torque". A beam3d also has
 * "moment_y", "moment_z", "shear_y" and "shear_z"; a spring has "fx" to "mz". */
SFEM_API sfem_status sfem_model_add_force_response(sfem_model *model, const char *name, int64_t element,
                                                   const char *force, double at_factor,
                                                   const char *at_formula);

/* "sxx", "syy", "sxy", "s1", "s2" (principal) or "von_mises"; for plates and shells also the resultants per
 * length "nxx", "nyy", "nxy", "mxx", "myy", "mxy", "qx" and "qy", which ignore `surface`. With `node` 0 it is
 * taken at the element's centre. With `element` 0 it is the average over the surface elements that meet at
 * the node. */
SFEM_API sfem_status sfem_model_add_stress_response(sfem_model *model, const char *name, int64_t element,
                                                    int64_t node, const char *stress, sfem_surface surface);

/* The `mode`th lowest positive factor, counted from 1, by which the scaled loads make the structure buckle.
 * It is infinite in a sample that has none. */
SFEM_API sfem_status sfem_model_add_buckling_response(sfem_model *model, const char *name, int32_t mode);

/* The factor on the scaled loads at which a model with nonlinear elements (timber2d, steel2d, elastic2d)
 * first fails; sfem_failure_mode lists the ways. If the constant loads alone are too much, it is minus the
 * share of them that is not carried. It is infinite if nothing fails, and has no value if the solver does not
 * converge.
 *
 * The displacements and forces of such a model are those of the nonlinear equilibrium under the full loads.
 * They have no value if it loses stability or is squashed before that. */
SFEM_API sfem_status sfem_model_add_capacity_response(sfem_model *model, const char *name);

/* "none", "limit_point" and so on, or NULL for a number that is no mode. */
SFEM_API const char *sfem_failure_mode_name(sfem_failure_mode mode);

/* ---- Solution ---- */

/* Refuses a back end that this build lacks. */
SFEM_API sfem_status sfem_model_set_solver(sfem_model *model, sfem_solver solver);

#ifdef __cplusplus
}
#endif

#endif
