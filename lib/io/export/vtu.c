/* VTK's XML format for an unstructured grid, with arrays in base 64. The file has all that belongs to nodes
 * before all that belongs to elements, so each state is visited twice, and no state is kept. */
#include "io/export/exporter.h"

#include <inttypes.h>

enum {
    MOST_DESIGN_POINTS = 8,
    VTK_LINE = 3,
    VTK_TRIANGLE = 5,
    VTK_POLYGON = 7,
    VTK_QUAD = 9,
    VTK_QUAD8 = 23
};

typedef struct writer {
    sfem_exporter *exporter;
    sfem_inspection *inspection;
    sfi_stream *out;
    sfi_mesh_view mesh;
    sfi_listing variables, fields, limit_states;
    bool for_nodes;
    double *mean_places, *values, *vectors, *total;

    /* The state in hand: its arrays' names end in these two. */
    const char *mark, *state;
} writer;

static void put_base64(sfi_stream *out, const void *data, size_t size) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    const uint64_t header = size;
    unsigned char start[sizeof header];
    memcpy(start, &header, sizeof header);
    const size_t total = sizeof header + size;
    for (size_t i = 0; i < total; i += 3) {
        uint32_t bits = 0;
        for (size_t k = i; k < i + 3; k++) {
            bits <<= 8U;
            if (k < total)
                bits |= k < sizeof header ? start[k] : ((const unsigned char *)data)[k - sizeof header];
        }
        char text[] = "====";
        for (size_t k = 0; k < 4 && i + k <= total; k++)
            text[k] = digits[bits >> (18 - 6 * k) & 63U];
        sfi_put(out, text);
    }
}

static void put_array(const writer *self, const char *type, const char *kind, const char *name,
                      int components, const void *data, size_t size) {
    sfi_print(self->out, "<DataArray type=\"%s\" Name=\"%s%s%s%s\"", type, kind, name, self->mark,
              self->state);
    if (components > 1)
        sfi_print(self->out, " NumberOfComponents=\"%d\"", components);
    sfi_put(self->out, " format=\"binary\">");
    put_base64(self->out, data, size);
    sfi_put(self->out, "</DataArray>\n");
}

static int64_t row_count(const writer *self) {
    return self->for_nodes ? self->mesh.node_count : self->mesh.element_count;
}

/* NaN would spoil ParaView's ranges and filters, so a value that does not exist is 0. */
static void put_reals(const writer *self, const char *kind, const char *name, int components,
                      double *values) {
    const int64_t count = components * row_count(self);
    for (int64_t i = 0; i < count; i++)
        values[i] = isfinite(values[i]) ? values[i] : 0;
    put_array(self, "Float64", kind, name, components, values, (size_t)count * sizeof *values);
}

/* Three of each node's six numbers, unless none of them exists. */
static void put_vectors(const writer *self, const char *name, const double *by_node, int32_t first) {
    bool exist = false;
    for (int64_t i = 0; i < 3 * self->mesh.node_count; i++) {
        self->vectors[i] = by_node[i / 3 * 6 + first + i % 3];
        exist = exist || !isnan(self->vectors[i]);
    }
    if (exist || first == 0)
        put_reals(self, "", name, 3, self->vectors);
}

static sfem_status put_shift(const writer *self) {
    bool is_shifted = false;
    SFI_TRY(sfem_inspection_find_coordinates(self->inspection, self->vectors));
    for (int64_t i = 0; i < 3 * self->mesh.node_count; i++) {
        self->vectors[i] -= self->mean_places[i];
        is_shifted = is_shifted || self->vectors[i] != 0;
    }
    if (is_shifted)
        put_reals(self, "", "shift", 3, self->vectors);
    return SFEM_OK;
}

/* A state with no solution keeps its fields, and has no zeros that could pass for results. */
static sfem_status omit_if_unsolved(const writer *self, sfem_status status, const char *what) {
    if (status != SFEM_ERROR_NUMERICAL)
        return status;
    return self->for_nodes ? SFI_OMIT(self->exporter, "no %s%s%.80s: %s", what, self->mark, self->state,
                                      sfem_context_get_error(self->out->context))
                           : SFEM_OK;
}

static sfem_status put_nodal_results(const writer *self) {
    SFI_TRY(put_shift(self));
    SFI_TRY(sfem_inspection_find_shape(self->inspection, 0, self->values));
    put_vectors(self, "displacement", self->values, 0);
    put_vectors(self, "rotation", self->values, 3);
    SFI_TRY(sfem_inspection_find_loads(self->inspection, self->values));
    put_vectors(self, "load", self->values, 0);
    for (int32_t mode = 1; mode <= sfi_size_of(self->inspection, SFEM_SIZE_MODES); mode++) {
        char name[32];
        sfi_format(self->out->context, name, sizeof name, "mode_%d", (int)mode);
        const sfem_status status = sfem_inspection_find_shape(self->inspection, mode, self->values);
        if (status == SFEM_OK)
            put_vectors(self, name, self->values, 0);
        SFI_TRY(omit_if_unsolved(self, status, name));
    }
    return SFEM_OK;
}

static sfem_status put_failure(const writer *self) {
    sfem_failure_mode mode = SFEM_FAILURE_NONE;
    double load_factor = 0, at = 0;
    int64_t element = 0;
    SFI_TRY(sfem_inspection_find_failure(self->inspection, &mode, &load_factor, &element, &at, self->values));
    if (mode != SFEM_FAILURE_NONE)
        put_vectors(self, mode == SFEM_FAILURE_BIFURCATION ? "mode_at_failure" : "displacement_at_failure",
                    self->values, 0);
    return SFEM_OK;
}

static sfem_status put_element_results(const writer *self) {
    const sfi_listing outputs = sfi_listing_of(self->inspection, SFEM_ITEMS_OUTPUTS);
    for (int64_t i = 0; i < outputs.count; i++) {
        SFI_TRY(sfem_inspection_find_output(self->inspection, i, self->values));
        put_reals(self, "", outputs.names[i], 1, self->values);
    }
    return SFEM_OK;
}

static bool is_field_here(const writer *self, int64_t field) {
    sfi_field_facts facts = {0};
    return sfi_find_field_facts(self->inspection, field, &facts) == SFEM_OK && facts.values > 0 &&
           facts.on_nodes == self->for_nodes;
}

static sfem_status put_state(const writer *self) {
    SFI_TRY(sfi_report_progress(self->out->context, "VTU", NAN, 0));
    const sfem_status status = self->for_nodes ? put_nodal_results(self) : put_element_results(self);
    SFI_TRY(omit_if_unsolved(self, status, "displacement"));
    if (self->for_nodes)
        SFI_TRY(omit_if_unsolved(self, put_failure(self), "displacement_at_failure"));
    for (int64_t f = 0; f < self->fields.count; f++)
        if (is_field_here(self, f)) {
            SFI_TRY(sfem_inspection_find_field(self->inspection, f, self->values));
            put_reals(self, "field.", self->fields.names[f], 1, self->values);
        }
    return sfi_stream_check(self->out, "VTU");
}

static sfem_status put_importance(const writer *self, const sfi_finding *found) {
    const sfi_rows importance = sfi_rows_in(found->result, SFEM_IMPORTANCE);
    const int64_t limit_state = sfi_index_in(&self->limit_states, found->name);
    if (limit_state < 0 || importance.count != self->variables.count + self->fields.count)
        return SFEM_OK;
    bool has_map = false;
    memset(self->total, 0, (size_t)row_count(self) * sizeof *self->total);
    for (int64_t f = 0; f < self->fields.count; f++) {
        if (!is_field_here(self, f))
            continue;
        SFI_TRY(sfem_inspection_find_field_shares(self->inspection, limit_state, f, self->values));
        for (int64_t i = 0; i < row_count(self); i++) {
            self->values[i] *= importance.values[self->variables.count + f];
            self->total[i] += isnan(self->values[i]) ? 0 : self->values[i];
        }
        put_reals(self, "importance.", self->fields.names[f], 1, self->values);
        has_map = true;
    }
    if (has_map)
        put_reals(self, "", "importance", 1, self->total);
    if (self->for_nodes || self->variables.count == 0)
        return SFEM_OK;
    SFI_TRY(sfem_inspection_find_variable_map(self->inspection, importance.values, self->values));
    put_reals(self, "", "importance_of_variables", 1, self->values);
    return SFEM_OK;
}

/* Results that solved for a constant each have an inspection of their own. */
static sfem_status inspect(writer *self, const sfi_finding *found, sfem_depth depth) {
    SFI_TRY(sfi_exporter_inspect(self->exporter, found, depth));
    self->inspection = self->exporter->inspection;
    self->variables = sfi_listing_of(self->inspection, SFEM_ITEMS_VARIABLES);
    self->fields = sfi_listing_of(self->inspection, SFEM_ITEMS_FIELDS);
    self->limit_states = sfi_listing_of(self->inspection, SFEM_ITEMS_LIMIT_STATES);
    return sfi_view_mesh(self->inspection, &self->mesh);
}

static sfem_status put_design_points(writer *self) {
    int64_t written = 0, left_out = 0;
    for (int64_t i = 0; i < self->exporter->findings.count; i++) {
        const sfi_finding *found = &self->exporter->findings.items[i];
        bool has_moved = false;
        if (written < MOST_DESIGN_POINTS) {
            SFI_TRY(inspect(self, found, self->exporter->depth));
            SFI_TRY(sfi_move_to_design_point(self->exporter, found, &has_moved));
        }
        left_out += !has_moved;
        if (!has_moved)
            continue;
        written++;
        self->mark = "@";
        self->state = found->name;
        SFI_TRY(put_state(self));
        SFI_TRY(omit_if_unsolved(self, put_importance(self, found), "importance"));
    }
    if (left_out == 0 || !self->for_nodes)
        return SFEM_OK;
    return SFI_OMIT(self->exporter, "no design point for %" PRId64 " of %" PRId64 " limit states: %s",
                    left_out, left_out + written,
                    written < MOST_DESIGN_POINTS
                        ? "one needs a converged result from a method such as auto or form"
                        : "only the likeliest eight are written");
}

static sfem_status put_states(writer *self) {
    SFI_TRY(sfem_inspection_move_to(self->inspection, 0, NULL, NULL));
    SFI_TRY(put_state(self));
    SFI_TRY(put_design_points(self));
    SFI_TRY(inspect(self, NULL, self->exporter->depth));
    char number[24];
    sfem_status status = SFEM_OK;
    for (int64_t i = 0; i < self->exporter->chosen_samples.count && status == SFEM_OK; i++) {
        const int64_t sample = self->exporter->chosen_samples.items[i];
        sfi_format(self->out->context, number, sizeof number, "%" PRId64, sample);
        self->mark = "#";
        self->state = number;
        status = sfem_inspection_move_to_sample(self->inspection, sample);
        if (status == SFEM_OK)
            status = put_state(self);
    }
    self->mark = self->state = "";
    return status;
}

static sfem_status put_scatter(const writer *self) {
    int64_t count = 0;
    const int64_t *nodes = NULL;
    const double *means = NULL, *stds = NULL;
    SFI_TRY(sfem_solution_get_displacement_moments(self->exporter->scatter, &count, &nodes, &means, &stds));
    if (count != self->mesh.node_count ||
        memcmp(nodes, self->mesh.node_ids, (size_t)count * sizeof *nodes) != 0)
        return SFI_REFUSE(self->out->context, "the map of scatter is not of this problem's model");
    SFI_TRY(sfem_inspection_move_to(self->inspection, 0, NULL, NULL));
    SFI_TRY(sfem_inspection_find_shape(self->inspection, 0, self->values));
    const double *const moments[] = {means, stds};
    const char *const names[][2] = {{"displacement_mean", "rotation_mean"},
                                    {"displacement_std", "rotation_std"}};
    for (int32_t k = 0; k < 2; k++) {
        bool exist = true;
        for (int64_t i = 0; i < 6 * count; i++)
            exist = exist && (isnan(self->values[i]) || isfinite(moments[k][i]));
        for (int32_t part = 0; part < 2 && exist; part++)
            put_vectors(self, names[k][part], moments[k], 3 * part);
        if (!exist)
            SFI_TRY(SFI_OMIT(self->exporter, "no %s: it does not exist for every freedom", names[k][0]));
    }
    return SFEM_OK;
}

static void put_number(const writer *self, const char *kind, const char *name, double number) {
    if (isfinite(number))
        sfi_print(self->out,
                  "<DataArray type=\"Float64\" Name=\"%s%s\" NumberOfTuples=\"1\" format=\"ascii\">%.17g"
                  "</DataArray>\n",
                  kind, name, number);
}

static void put_numbers(const writer *self) {
    const sfi_listing groups = sfi_listing_of(self->inspection, SFEM_ITEMS_GROUPS);
    sfi_put(self->out, "<FieldData>\n");
    for (int64_t g = 0; g < groups.count; g++)
        put_number(self, "group.", groups.names[g], (double)g);
    for (int64_t i = 0; i < self->exporter->findings.count; i++) {
        const sfi_finding *found = &self->exporter->findings.items[i];
        put_number(self, "beta@", found->name, found->converged ? found->beta : NAN);
        put_number(self, "pf@", found->name, found->converged ? found->pf : NAN);
        put_number(self, "solved@", found->name, sfi_number_in(found->result, SFEM_SOLVED));
    }
    sfi_put(self->out, "</FieldData>\n");
}

static void put_grid(const writer *self, uint8_t *types) {
    static const uint8_t by_nodes[] = {[2] = VTK_LINE, [3] = VTK_TRIANGLE, [4] = VTK_QUAD, [8] = VTK_QUAD8};
    const sfi_mesh_view *mesh = &self->mesh;
    const size_t count = (size_t)mesh->element_count;
    for (size_t e = 0; e < count; e++) {
        const int64_t nodes = mesh->starts[e + 1] - mesh->starts[e];
        types[e] = nodes < SFI_COUNT(by_nodes) && by_nodes[nodes] ? by_nodes[nodes] : VTK_POLYGON;
    }
    sfi_put(self->out, "<Points>\n");
    put_array(self, "Float64", "", "Points", 3, self->mean_places,
              3 * (size_t)mesh->node_count * sizeof(double));
    sfi_put(self->out, "</Points>\n<Cells>\n");
    put_array(self, "Int64", "", "connectivity", 1, mesh->nodes,
              (size_t)mesh->starts[count] * sizeof(int64_t));
    put_array(self, "Int64", "", "offsets", 1, mesh->starts + 1, count * sizeof(int64_t));
    put_array(self, "UInt8", "", "types", 1, types, count);
    sfi_put(self->out, "</Cells>\n");
}

static sfem_status put_data(writer *self) {
    const sfi_mesh_view *mesh = &self->mesh;
    const size_t nodes = (size_t)mesh->node_count, elements = (size_t)mesh->element_count;
    sfi_put(self->out, "<PointData Vectors=\"displacement\">\n");
    self->for_nodes = true;
    put_array(self, "Int64", "", "node_id", 1, mesh->node_ids, nodes * sizeof(int64_t));
    put_array(self, "Int32", "", "support", 1, mesh->supports, nodes * sizeof(int32_t));
    if (self->exporter->scatter)
        SFI_TRY(put_scatter(self));
    SFI_TRY(put_states(self));
    sfi_put(self->out, "</PointData>\n<CellData>\n");
    self->for_nodes = false;
    put_array(self, "Int64", "", "element_id", 1, mesh->element_ids, elements * sizeof(int64_t));
    put_array(self, "Int32", "", "group", 1, mesh->groups, elements * sizeof(int32_t));
    SFI_TRY(put_states(self));
    sfi_put(self->out, "</CellData>\n");
    return SFEM_OK;
}

static sfem_status write_grid(sfi_export *job) {
    sfem_exporter *exporter = job->exporter;
    writer self = {.exporter = exporter, .out = &job->out, .mark = "", .state = ""};
    SFI_TRY(
        inspect(&self, NULL,
                exporter->chosen_samples.count > 0 ? SFEM_DEPTH_SAMPLES : sfi_exporter_map_depth(exporter)));
    const int64_t nodes = self.mesh.node_count, elements = self.mesh.element_count;
    if (elements == 0)
        return SFI_REFUSE(job->arena.context,
                          "there are no elements, and so there is no mesh for a VTU file");
    self.mean_places = SFI_NEW(&job->arena, double, 3 * nodes);
    self.vectors = SFI_NEW(&job->arena, double, 3 * nodes);
    self.values = SFI_NEW(&job->arena, double, sfi_larger(6 * nodes, elements));
    self.total = SFI_NEW(&job->arena, double, sfi_larger(nodes, elements));
    uint8_t *types = SFI_NEW(&job->arena, uint8_t, elements);
    if (job->arena.failed)
        return SFEM_ERROR_MEMORY;
    SFI_TRY(sfem_inspection_move_to(self.inspection, 0, NULL, NULL));
    SFI_TRY(sfem_inspection_find_coordinates(self.inspection, self.mean_places));
    sfi_print(
        self.out,
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" "
        "byte_order=\"%sEndian\" header_type=\"UInt64\">\n<UnstructuredGrid>\n",
        __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? "Big" : "Little");
    put_numbers(&self);
    sfi_print(self.out, "<Piece NumberOfPoints=\"%" PRId64 "\" NumberOfCells=\"%" PRId64 "\">\n", nodes,
              elements);
    put_grid(&self, types);
    SFI_TRY(put_data(&self));
    sfi_put(self.out, "</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
    return SFEM_OK;
}

sfem_status sfem_exporter_write_vtu(sfem_exporter *exporter, sfem_write_callback write, void *user) {
    return sfi_export_run(exporter, write, user, "VTU", write_grid);
}
