/* What the model knows of an element type. element.h has what it computes. */
#ifndef SFI_FE_ELEMENT_TYPE_H
#define SFI_FE_ELEMENT_TYPE_H

#include <sfem/model.h>
#include <stdbool.h>

enum {
    SFI_FREEDOMS = 6,
    SFI_MAX_NODES = 8,
    SFI_MAX_UNKNOWNS = 48, /* of one element */
    SFI_MAX_ENTRIES = SFI_MAX_UNKNOWNS * (SFI_MAX_UNKNOWNS + 1) / 2,
    SFI_MAX_PROPERTIES = 15,
    SFI_MAX_OUTPUTS = 16
};

/* A member's properties and loads may vary along it. They are then given at its Gauss points, the stations,
 * which are numbered from 1 at the first node's end, and between these follow a polynomial. */
enum { SFI_STATIONS = 5, SFI_MIDDLE_STATION = 3 };

#define SFI_BIT(index) (1U << (unsigned)(index))

typedef enum sfi_range {
    SFI_POSITIVE,
    SFI_NOT_NEGATIVE,
    SFI_POISSON_RATIO,
    SFI_COMPRESSIBLE, /* a Poisson's ratio below 0.5 */
    SFI_FRACTION,
    SFI_ANY_VALUE
} sfi_range;

typedef enum sfi_role {
    SFI_SHAPES_STIFFNESS,
    SFI_SCALES_STIFFNESS, /* the whole matrix is proportional to it */
    SFI_GIVES_MASS        /* plays no part in the stiffness, and is required only for self-weight */
} sfi_role;

typedef struct sfi_property_rule {
    const char *name;
    sfi_range range;
    sfi_role role;
    bool optional;  /* zero unless it is set */
    uint32_t needs; /* a bit for each optional property that must be set if this one is */
} sfi_property_rule;

/* The first six, in a member's local axes, also number its end releases. */
typedef enum sfi_output {
    SFI_AXIAL,
    SFI_SHEAR_Y,
    SFI_SHEAR_Z,
    SFI_TORQUE,
    SFI_MOMENT_Y,
    SFI_MOMENT_Z,
    SFI_SXX,
    SFI_SYY,
    SFI_SXY,
    SFI_S1,
    SFI_S2,
    SFI_VON_MISES,
    SFI_SZZ,
    SFI_NXX,
    SFI_NYY,
    SFI_NXY,
    SFI_MXX,
    SFI_MYY,
    SFI_MXY,
    SFI_QX,
    SFI_QY,
    SFI_FIRST_HOST_OUTPUT /* a model numbers those that only its host types have from here */
} sfi_output;

typedef struct sfi_output_name {
    const char *name;
    sfi_output output;
} sfi_output_name;

typedef enum sfi_shape { SFI_CONNECTOR, SFI_MEMBER, SFI_SURFACE } sfi_shape;

/* The material of a beam whose analysis is nonlinear. */
typedef enum sfi_law { SFI_NO_LAW, SFI_ELASTIC_LAW, SFI_STEEL_LAW, SFI_TIMBER_LAW } sfi_law;

/* Each list ends at its first entry without a name. */
typedef struct sfi_element_type {
    const char *name;
    sfi_shape shape;
    sfi_law law;
    int32_t node_count;
    int32_t midside_count; /* the last nodes of a surface; the first of them lies on edge 0 */
    uint32_t freedoms;     /* at each node, a bit for each sfem_freedom */
    bool flat;             /* lies in a plane z = constant */
    bool has_releases;
    uint32_t rough_outputs;  /* a bit for each output that does not converge as the mesh is refined */
    const char *shape_fault; /* ends "element 7 ..." when its geometry gives no stiffness */
    sfi_property_rule properties[SFI_MAX_PROPERTIES + 1];
    sfi_output_name forces[SFI_MAX_OUTPUTS + 1];
    sfi_output_name stresses[SFI_MAX_OUTPUTS + 1];
    const struct sfem_host_element *host; /* NULL for a built-in type */
} sfi_element_type;

/* One element of a host's type. The flag is set when a callback asks to stop, and none is called after that.
 */
typedef struct sfi_host_site {
    const struct sfem_host_element *type;
    int64_t id;
    bool *is_stopped;
} sfi_host_site;

/* In place of an index in the table of types. */
enum { SFI_HOST_TYPE = -1 };

/* The first five are those of sfem_element_load. */
typedef enum sfi_load_kind {
    SFI_LOAD_UNIFORM = SFEM_LOAD_UNIFORM,
    SFI_LOAD_FALLING = SFEM_LOAD_FALLING,
    SFI_LOAD_RISING = SFEM_LOAD_RISING,
    SFI_LOAD_GRAVITY = SFEM_LOAD_GRAVITY,
    SFI_LOAD_PRESSURE = SFEM_LOAD_PRESSURE,
    SFI_LOAD_POINT,
    SFI_LOAD_EDGE,
    SFI_LOAD_NORMAL_EDGE
} sfi_load_kind;

typedef struct sfi_load_form {
    sfi_load_kind kind;
    sfem_freedom direction;
    int32_t edge;    /* runs from the corner of this number to the next */
    int32_t station; /* 0, or the one station at which this load is not zero */
    bool scaled;     /* grows with a load factor */
} sfi_load_form;

/* Which output is wanted, and where. */
typedef struct sfi_query {
    sfi_output output;
    int32_t node; /* of the element, or -1 for its centre */
    sfem_surface surface;
    double mean_span[3];   /* from the first node to the second: a sign convention must not vary by sample */
    double mean_normal[3]; /* of a surface, likewise; of any length */
} sfi_query;

/* NULL outside the table. */
const sfi_element_type *sfi_element_type_at(int32_t index);

/* Unknowns run node by node, and within a node in the order of sfem_freedom. */
static inline int32_t sfi_unknown_count(const sfi_element_type *type) {
    int32_t count = 0;
    for (uint32_t rest = type->freedoms; rest; rest &= rest - 1)
        count += type->node_count;
    return count;
}

static inline int32_t sfi_corner_count(const sfi_element_type *type) {
    return type->node_count - type->midside_count;
}

static inline int32_t sfi_property_count(const sfi_element_type *type) {
    int32_t count = 0;
    while (type->properties[count].name)
        count++;
    return count;
}

/* Which of a varying member's sets of properties is that of a station. The middle one comes first. */
static inline int32_t sfi_station_set(int32_t station) {
    return (station + SFI_STATIONS - SFI_MIDDLE_STATION) % SFI_STATIONS;
}

/* An element's matrix is its upper triangle, packed by columns. */
static inline int32_t sfi_entry_count(int32_t unknowns) { return unknowns * (unknowns + 1) / 2; }

static inline int32_t sfi_entry(int32_t i, int32_t j) {
    return i <= j ? sfi_entry_count(j) + i : sfi_entry_count(i) + j;
}

static inline uint32_t sfi_release_bit(int32_t end, sfi_output force) {
    return SFI_BIT(end * SFI_FREEDOMS + (int32_t)force);
}

#endif
