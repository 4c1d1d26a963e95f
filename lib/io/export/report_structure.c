/* The structure as it fails, and maps of its fields. */
#include "io/export/drawing.h"
#include "io/export/report.h"

#include <inttypes.h>

enum { MOST_FIELDS = 2, LEGEND_SIZE = 200 };

typedef enum state { AT_MEANS, AT_DESIGN_POINT, IN_SAMPLE } state;

typedef struct plate {
    const sfi_page *page;
    sfem_inspection *inspection;
    sfi_mesh_view mesh;
    state shown;
    int64_t sample;
    sfem_failure_mode failure; /* if the shape is that at the capacity */
    double *places, *shape, *loads, *values, *ends[2];
} plate;

static sfem_status move_to_failure(plate *self) {
    const sfi_page *page = self->page;
    bool has_moved = false;
    SFI_TRY(sfi_move_to_design_point(page->exporter, page->found, &has_moved));
    self->shown = AT_DESIGN_POINT;
    if (has_moved)
        return SFEM_OK;
    const double *g = sfi_samples_of(page);
    self->sample = -1;
    for (int64_t k = 0; k < page->sample_count; k++)
        if (g[k] <= 0 && (self->sample < 0 || g[k] > g[self->sample]))
            self->sample = k;
    self->shown = self->sample < 0 ? AT_MEANS : IN_SAMPLE;
    return self->sample < 0 ? sfem_inspection_move_to(self->inspection, 0, NULL, NULL)
                            : sfem_inspection_move_to_sample(self->inspection, self->sample);
}

static void put_place(const plate *self) {
    if (self->shown == IN_SAMPLE)
        sfi_print(self->page->out, "in sample %" PRId64, self->sample);
    else
        sfi_put(self->page->out, self->shown == AT_MEANS ? "at the means" : "at the design point");
}

static sfem_status colour_by_output(const plate *self, int64_t output, sfi_drawing *drawing) {
    const sfi_listing outputs = sfi_listing_of(self->inspection, SFEM_ITEMS_OUTPUTS);
    SFI_TRY(sfem_inspection_find_output(self->inspection, output, self->values));
    drawing->values = self->values;
    drawing->legend = outputs.names[output];
    for (int32_t end = 0; end < 2; end++) {
        char name[LEGEND_SIZE];
        sfi_format(self->page->arena->context, name, sizeof name, "%s_%s", drawing->legend,
                   end ? "end" : "start");
        if (sfi_index_in(&outputs, name) < 0)
            return SFEM_OK;
        SFI_TRY(sfem_inspection_find_output(self->inspection, sfi_index_in(&outputs, name), self->ends[end]));
        drawing->ends[end] = self->ends[end];
    }
    return SFEM_OK;
}

static sfem_status put_caption(const plate *self, const sfi_drawing *drawing, int64_t response,
                               int32_t mode) {
    sfi_stream *out = self->page->out;
    const sfi_listing responses = sfi_listing_of(self->inspection, SFEM_ITEMS_RESPONSES);
    double *values = SFI_NEW(self->page->arena, double, responses.count);
    if (!values)
        return SFEM_ERROR_MEMORY;
    SFI_TRY(sfem_inspection_find_values(self->inspection, SFEM_ITEMS_RESPONSES, values));
    if (mode > 0)
        sfi_print(out, "<figcaption>Buckling mode %d ", (int)mode);
    else if (drawing->is_mode)
        sfi_put(out, "<figcaption>The mode of bifurcation ");
    else
        sfi_print(out, "<figcaption>Displacements%s, times %.2G, ", self->failure ? " at the capacity" : "",
                  drawing->magnification);
    put_place(self);
    if (self->shown != AT_DESIGN_POINT)
        sfi_put(out, self->shown == AT_MEANS ? ": no point of failure is known"
                                             : ", the failure nearest to the limit");
    sfi_put(out, drawing->values && !drawing->ends[0] ? ", with colours for the elements' centres" : "");
    sfi_put(out, ". Dashes show the structure at rest");
    sfi_put(out, drawing->has_supports ? ", triangles supports" : "");
    sfi_put(out, drawing->has_arrows ? ", arrows the larger loads. " : ". ");
    if (self->failure != SFEM_FAILURE_NONE)
        sfi_print(out, "It fails by %s in element %" PRId64 " (the ring), at %.60s = %.4G. ",
                  self->failure == SFEM_FAILURE_LIMIT_POINT ? "a limit point"
                                                            : sfem_failure_mode_name(self->failure),
                  self->mesh.element_ids[drawing->marked_element], responses.names[response],
                  values[response]);
    else if (response >= 0)
        sfi_print(out, "%s %.60s = %.4G (%s). ",
                  drawing->marked_node >= 0 || drawing->marked_element >= 0 ? "The ring marks" : "Here",
                  responses.names[response], values[response], responses.texts[response]);
    sfi_put(out,
            drawing->is_coarsened ? "The mesh is drawn coarser than it is.</figcaption>" : "</figcaption>");
    return SFEM_OK;
}

static sfem_status put_shape(plate *self) {
    sfi_drawing drawing = {.mesh = &self->mesh,
                           .places = self->places,
                           .shape = self->shape,
                           .loads = self->loads,
                           .legend = "size of the displacement",
                           .marked_node = -1,
                           .marked_element = -1,
                           .width = 920,
                           .most_height = 400,
                           .most_pieces = 4000};
    int64_t response = -1, output = -1;
    int32_t mode = 0;
    SFI_TRY(sfem_inspection_find_governing_response(self->inspection, self->page->limit_state, &response));
    if (response >= 0)
        SFI_TRY(sfem_inspection_get_response(self->inspection, response, &drawing.marked_node,
                                             &drawing.marked_element, &drawing.marked_at, &output, &mode));
    double capacity = 0;
    if (response >= 0 && drawing.marked_node < 0 && drawing.marked_element < 0 && mode == 0)
        SFI_TRY(sfem_inspection_find_failure(self->inspection, &self->failure, &capacity,
                                             &drawing.marked_element, &drawing.marked_at, self->shape));
    if (self->failure == SFEM_FAILURE_NONE)
        SFI_TRY(sfem_inspection_find_shape(self->inspection, mode, self->shape));
    SFI_TRY(sfem_inspection_find_loads(self->inspection, self->loads));
    if (self->failure != SFEM_FAILURE_NONE) /* they are not those at the capacity */
        drawing.loads = NULL;
    if (output >= 0)
        SFI_TRY(colour_by_output(self, output, &drawing));
    drawing.is_mode = mode > 0 || self->failure == SFEM_FAILURE_BIFURCATION;
    drawing.legend = drawing.is_mode ? "size of the mode" : drawing.legend;
    sfi_put(self->page->out, "<figure class=\"structure\">");
    SFI_TRY(sfi_draw_structure(self->page->out, &drawing));
    SFI_TRY(put_caption(self, &drawing, response, mode));
    sfi_put(self->page->out, "</figure>\n");
    return SFEM_OK;
}

static sfem_status put_map(const plate *self, int64_t field, bool of_importance) {
    sfi_stream *out = self->page->out;
    const char *name = sfi_listing_of(self->inspection, SFEM_ITEMS_FIELDS).names[field];
    sfi_field_facts facts;
    SFI_TRY(sfi_find_field_facts(self->inspection, field, &facts));
    sfi_drawing drawing = {.mesh = &self->mesh,
                           .places = self->places,
                           .values = self->values,
                           .values_on_nodes = facts.on_nodes,
                           .legend = of_importance ? "share, %" : name,
                           .marked_node = -1,
                           .marked_element = -1,
                           .width = 440,
                           .most_height = 210,
                           .most_pieces = 2000};
    SFI_TRY(of_importance ? sfem_inspection_find_field_shares(self->inspection, self->page->limit_state,
                                                              field, self->values)
                          : sfem_inspection_find_field(self->inspection, field, self->values));
    for (int64_t i = 0; i < (facts.on_nodes ? self->mesh.node_count : self->mesh.element_count); i++)
        self->values[i] *= of_importance ? 100 : 1;
    sfi_print(out, "<figure class=\"map\"><h3>%s %.60s ", of_importance ? "Where" : "The field", name);
    if (of_importance)
        sfi_put(out, "matters");
    else
        put_place(self);
    sfi_put(out, "</h3>");
    SFI_TRY(sfi_draw_structure(out, &drawing));
    if (of_importance)
        sfi_print(out, "<figcaption>Each %s's share of the field's importance.</figcaption>",
                  facts.on_nodes ? "node" : "element");
    sfi_put(out, "</figure>\n");
    return SFEM_OK;
}

/* Those of the most important fields, or without importance, of the first. */
static sfem_status put_maps(const plate *self) {
    const sfi_rows importance = sfi_rows_in(self->page->found->result, SFEM_IMPORTANCE);
    const int64_t count = sfi_listing_of(self->inspection, SFEM_ITEMS_FIELDS).count;
    const bool has_shares = self->shown == AT_DESIGN_POINT && importance.count >= count;
    for (int64_t f = 0; f < count; f++) {
        const double *shares = has_shares ? importance.values + importance.count - count : NULL;
        int64_t ahead = 0;
        for (int64_t other = 0; other < count; other++)
            ahead += shares && shares[other] != shares[f] ? shares[other] > shares[f] : other < f;
        if (ahead >= MOST_FIELDS || (shares && !(shares[f] > 0)))
            continue;
        sfi_put(self->page->out, "<div class=\"pair\">\n");
        sfem_status status = put_map(self, f, false);
        if (status == SFEM_OK && shares)
            status = put_map(self, f, true);
        sfi_put(self->page->out, "</div>\n");
        SFI_TRY(status);
    }
    return SFEM_OK;
}

static sfem_status put_plate(plate *self, sfi_arena *arena) {
    const int64_t nodes = self->mesh.node_count, elements = self->mesh.element_count;
    self->places = SFI_NEW(arena, double, 3 * nodes);
    self->shape = SFI_NEW(arena, double, 6 * nodes);
    self->loads = SFI_NEW(arena, double, 6 * nodes);
    self->values = SFI_NEW(arena, double, sfi_larger(nodes, elements));
    self->ends[0] = SFI_NEW(arena, double, elements);
    self->ends[1] = SFI_NEW(arena, double, elements);
    if (arena->failed)
        return SFEM_ERROR_MEMORY;
    SFI_TRY(move_to_failure(self));
    SFI_TRY(sfem_inspection_find_coordinates(self->inspection, self->places));
    sfi_put(self->page->out,
            self->shown == AT_MEANS ? "<h3>The structure</h3>\n" : "<h3>Failure shape</h3>\n");
    SFI_TRY(put_shape(self));
    SFI_TRY(sfi_put_load_path(self->page, &self->mesh));
    return self->shown == AT_MEANS ? SFEM_OK : put_maps(self);
}

sfem_status sfi_put_structure(const sfi_page *page) {
    plate self = {.page = page, .inspection = page->exporter->inspection};
    SFI_TRY(sfi_view_mesh(self.inspection, &self.mesh));
    if (self.mesh.element_count == 0)
        return SFEM_OK;
    sfi_arena arena = {.context = page->arena->context};
    const sfem_status status = put_plate(&self, &arena);
    sfi_arena_release(&arena);
    if (status != SFEM_ERROR_NUMERICAL)
        return status;
    sfi_print(page->out, "<p class=\"note\">A drawing is left out: %s.</p>\n",
              sfem_context_get_error(page->arena->context));
    return SFI_OMIT(page->exporter, "no drawing of '%.80s': %s", page->found->name,
                    sfem_context_get_error(page->arena->context));
}
