/* A structure as an SVG picture. */
#ifndef SFI_IO_EXPORT_DRAWING_H
#define SFI_IO_EXPORT_DRAWING_H

#include "io/export/findings.h"

/* The page's style sheet has the classes c0 to c10. */
enum { SFI_COLOURS = 11 };

typedef struct sfi_drawing {
    const sfi_mesh_view *mesh;
    const double *places;
    const double *shape, *loads; /* six for each node; either may be NULL */
    bool is_mode;                /* the shape has no size of its own */

    /* The colours: by node or by element, with those at members' ends if there are any. With no `values`,
     * they are the size of the shape. */
    const double *values, *ends[2];
    bool values_on_nodes;
    const char *legend;

    int64_t marked_node, marked_element; /* or -1 */
    double marked_at;                    /* along a member */
    double width, most_height;
    int64_t most_pieces;

    /* Set by drawing it. */
    double magnification;
    bool is_coarsened, has_arrows, has_supports;
} sfi_drawing;

sfem_status sfi_draw_structure(sfi_stream *out, sfi_drawing *drawing);

/* ---- scene.c ---- */

/* A face, or with two corners a length of a member. */
typedef struct sfi_piece {
    int32_t corners;
    double at[4][3];
    double value, depth;
    int64_t order;
    bool is_part; /* it is a quarter of an element, whose own sides are the first and the last */
} sfi_piece;

typedef SFI_LIST(sfi_piece) sfi_pieces;

typedef struct sfi_scene {
    sfi_pieces pieces, outline; /* the outline is of the structure at rest */
    double low[3], span[3], extent;
    double reach[3]; /* of the drawn displacements, along each axis */
    double least, most;
    double mark[3];
} sfi_scene;

/* Start `scene` as {0}. */
sfem_status sfi_build_scene(sfi_arena *arena, sfi_drawing *drawing, sfi_scene *scene);

/* Where a node is drawn. */
void sfi_drawn_place(const sfi_drawing *drawing, int64_t node, double at[3]);

#endif
