/* The section `traffic`: named vehicles and lane loads. */
#include "io/keys.h"
#include "io/numbers.h"
#include "io/selection.h"

#include <sfem/traffic.h>
#include <string.h>

typedef struct entry {
    sfi_reader *reader;
    const sfi_value *keys;
    sfem_traffic *traffic;
    sfi_quantity size;
} entry;

static sfem_status read_length(const entry *self, const sfi_value *value, sfi_quantity *length) {
    return sfi_read_quantity(self->reader, value, SFEM_SCOPE_PARAMETER, length);
}

static sfem_status read_pair(const entry *self, const sfi_value *list, const char *wanted,
                             sfi_quantity pair[2]) {
    SFI_TRY(sfi_expect_numbers(self->reader, list, 2, 2, wanted));
    SFI_TRY(read_length(self, &list->items[0], &pair[0]));
    return read_length(self, &list->items[1], &pair[1]);
}

/* `operation` is '+' or '*'. A quantity that has a formula has the factor 1. */
static sfem_status combine(const entry *self, sfi_quantity a, char operation, sfi_quantity *b) {
    if (!a.formula && !b->formula) {
        b->factor = operation == '+' ? a.factor + b->factor : a.factor * b->factor;
        return SFEM_OK;
    }
    const size_t size = 96 + (a.formula ? strlen(a.formula) : 0) + (b->formula ? strlen(b->formula) : 0);
    char *text = SFI_NEW(&self->reader->arena, char, (int64_t)size);
    if (!text)
        return SFEM_ERROR_MEMORY;
    char numbers[2][32];
    sfi_format(self->reader->context, numbers[0], sizeof numbers[0], "%.17g", a.factor);
    sfi_format(self->reader->context, numbers[1], sizeof numbers[1], "%.17g", b->factor);
    sfi_format(self->reader->context, text, size, operation == '+' ? "%s+(%s)" : "(%s)*(%s)",
               a.formula ? a.formula : numbers[0], b->formula ? b->formula : numbers[1]);
    *b = (sfi_quantity){1, text};
    return SFEM_OK;
}

static sfem_status read_load(const entry *self, const sfi_value *value, sfi_quantity *load) {
    SFI_TRY(sfi_read_quantity(self->reader, value, SFEM_SCOPE_NODE, load));
    if (!load->formula && load->factor < 0)
        return SFI_REFUSE_AT(self->reader, value, "traffic acts downward, and its loads are positive");
    if (load->formula || !self->size.formula)
        return combine(self, self->size, '*', load);
    load->formula = self->size.formula;
    return SFEM_OK;
}

static sfem_status add_wheel(const entry *self, const sfi_value *value, sfi_quantity behind,
                             sfi_quantity left, sfi_quantity load) {
    SFI_TRY_ON(self->reader, value,
               sfem_traffic_add_wheel(self->traffic, behind.factor, behind.formula, left.factor, left.formula,
                                      load.factor, load.formula));
    return SFEM_OK;
}

static sfem_status read_wheels(const entry *self, const sfi_value *list) {
    SFI_TRY(sfi_expect(self->reader, list, SFI_SEQUENCE, "a list of wheels, each [behind, left, load]"));
    for (const sfi_value *wheel = list->items; wheel < list->items + list->count; wheel++) {
        sfi_quantity behind, left, load;
        SFI_TRY(sfi_expect_numbers(self->reader, wheel, 3, 3, "a wheel as [behind, left, load]"));
        SFI_TRY(read_length(self, &wheel->items[0], &behind));
        SFI_TRY(read_length(self, &wheel->items[1], &left));
        SFI_TRY(read_load(self, &wheel->items[2], &load));
        SFI_TRY(add_wheel(self, wheel, behind, left, load));
    }
    return SFEM_OK;
}

static sfem_status read_spacing(const entry *self, const sfi_value *value, sfi_quantity *behind) {
    sfi_quantity ends[2] = {0};
    const bool varies = value->kind == SFI_SEQUENCE;
    SFI_TRY(varies ? read_pair(self, value, "[least, greatest]", ends) : read_length(self, value, ends));
    if (ends[0].factor < 0)
        return SFI_REFUSE_AT(self->reader, value, "a spacing cannot be negative");
    if (varies) {
        SFI_TRY_ON(self->reader, value,
                   sfem_traffic_add_gap(self->traffic, ends[0].factor, ends[0].formula, ends[1].factor,
                                        ends[1].formula));
        return SFEM_OK;
    }
    SFI_TRY(combine(self, *behind, '+', ends));
    *behind = ends[0];
    return SFEM_OK;
}

static sfem_status read_axles(const entry *self, const sfi_value *axles) {
    sfi_reader *reader = self->reader;
    const sfi_value *spacings = sfi_find(self->keys, "spacings"), *track = sfi_find(self->keys, "track");
    if (axles->kind == SFI_SEQUENCE)
        SFI_TRY(sfi_expect_numbers(reader, axles, 1, 500, "the loads of 1 to 500 axles"));
    const int32_t count = sfi_item_count(axles);
    if (spacings && spacings->kind == SFI_SEQUENCE)
        SFI_TRY(sfi_expect_numbers(reader, spacings, count - 1, count - 1, "one spacing fewer than axles"));
    else if (count != (spacings ? 2 : 1))
        return SFI_REFUSE_AT(reader, axles, "%d axles need a list of %d 'spacings'", count, count - 1);
    sfi_quantity behind = {0}, width = {0};
    if (track)
        SFI_TRY(read_length(self, track, &width));
    for (int32_t i = 0; i < count; i++) {
        sfi_quantity load;
        if (i > 0 && spacings)
            SFI_TRY(read_spacing(self, sfi_item_at(spacings, i - 1), &behind));
        SFI_TRY(read_load(self, sfi_item_at(axles, i), &load));
        load.factor /= track ? 2 : 1;
        SFI_TRY(add_wheel(self, axles, behind, (sfi_quantity){width.factor / 2, width.formula}, load));
        if (track)
            SFI_TRY(add_wheel(self, axles, behind, (sfi_quantity){-width.factor / 2, width.formula}, load));
    }
    return SFEM_OK;
}

static sfem_status read_number(const entry *self, const sfi_value *value, sfem_traffic_number which) {
    sfi_quantity number;
    if (!value)
        return SFEM_OK;
    SFI_TRY(which == SFEM_TRAFFIC_LANE_LOAD ? read_load(self, value, &number)
                                            : read_length(self, value, &number));
    SFI_TRY_ON(self->reader, value,
               sfem_traffic_set_number(self->traffic, which, number.factor, number.formula));
    return SFEM_OK;
}

static sfem_status read_range(const entry *self, const sfi_value *value, sfem_traffic_range which) {
    sfi_quantity ends[2];
    if (!value)
        return SFEM_OK;
    if (value->kind == SFI_SEQUENCE || which == SFEM_RANGE_LANE) {
        SFI_TRY(read_pair(self, value, "[from, to]", ends));
    } else {
        SFI_TRY(read_length(self, value, ends));
        ends[1] = ends[0];
    }
    return sfem_traffic_set_range(self->traffic, which, ends[0].factor, ends[0].formula, ends[1].factor,
                                  ends[1].formula);
}

static sfem_status read_vehicle(entry self) {
    const sfi_value *size = sfi_find(self.keys, "size");
    const sfi_value *axles = sfi_find(self.keys, "axles"), *wheels = sfi_find(self.keys, "wheels");
    if (axles && wheels)
        return SFI_REFUSE_AT(self.reader, wheels, "give 'axles' or 'wheels', not both");
    if (size) {
        sfi_quantity given;
        SFI_TRY(read_load(&self, size, &given));
        self.size = given;
    }
    if (wheels)
        return read_wheels(&self, wheels);
    return axles ? read_axles(&self, axles) : SFEM_OK;
}

static sfem_status read_lane(const entry *self, const sfi_value *lane) {
    const sfi_value *load = NULL;
    if (!lane)
        return SFEM_OK;
    SFI_TRY(sfi_check_keys(self->reader, lane, &(sfi_words){.words = {"load", "width", "stations"}}));
    SFI_TRY(sfi_require(self->reader, lane, "load", &load));
    SFI_TRY(read_number(self, load, SFEM_TRAFFIC_LANE_LOAD));
    SFI_TRY(read_number(self, sfi_find(lane, "width"), SFEM_TRAFFIC_LANE_WIDTH));
    return read_range(self, sfi_find(lane, "stations"), SFEM_RANGE_LANE);
}

static sfem_status read_point(const entry *self, const sfi_value *value) {
    sfi_quantity xy[2];
    SFI_TRY(read_pair(self, value, "a point [x, y]", xy));
    SFI_TRY_ON(
        self->reader, value,
        sfem_traffic_add_path_point(self->traffic, xy[0].factor, xy[0].formula, xy[1].factor, xy[1].formula));
    return SFEM_OK;
}

static sfem_status read_place(const entry *self) {
    const sfi_value *at = sfi_find(self->keys, "at"), *path = sfi_find(self->keys, "path");
    if (at && path)
        return SFI_REFUSE_AT(self->reader, path, "give 'at' or 'path', not both");
    if (at)
        SFI_TRY(read_point(self, at));
    if (path && (path->kind != SFI_SEQUENCE || path->count < 2))
        return SFI_REFUSE_AT(self->reader, path, "expected two or more points, as in [[0, 0], [30, 0]]");
    for (int32_t i = 0; path && i < path->count; i++)
        SFI_TRY(read_point(self, &path->items[i]));
    SFI_TRY(read_number(self, sfi_find(self->keys, "heading"), SFEM_TRAFFIC_HEADING));
    SFI_TRY(read_number(self, sfi_find(self->keys, "lever"), SFEM_TRAFFIC_LEVER));
    SFI_TRY(read_range(self, sfi_find(self->keys, "station"), SFEM_RANGE_STATION));
    return read_range(self, sfi_find(self->keys, "offset"), SFEM_RANGE_OFFSET);
}

static sfem_status read_option(const entry *self, const char *key, const char *const *choices,
                               int32_t *index) {
    const sfi_value *value = sfi_find(self->keys, key);
    return value ? sfi_read_choice(self->reader, value, "choice", choices, index) : SFEM_OK;
}

static sfem_status read_options(const entry *self) {
    int32_t travel = 0, off_deck = 0, sharing = 0, extreme = 0;
    SFI_TRY(read_option(self, "travel", SFI_WORDS("either", "forward", "backward"), &travel));
    SFI_TRY(read_option(self, "off_deck", SFI_WORDS("refuse", "ignore", "edge", "cantilever"), &off_deck));
    SFI_TRY(read_option(self, "share_to", SFI_WORDS("members", "nodes"), &sharing));
    SFI_TRY(read_option(self, "extreme", SFI_WORDS("either", "maximum", "minimum"), &extreme));
    SFI_TRY(sfem_traffic_set_travel(self->traffic, (sfem_travel)travel));
    SFI_TRY(sfem_traffic_set_off_deck(self->traffic, (sfem_off_deck)off_deck));
    SFI_TRY(sfem_traffic_set_sharing(self->traffic, (sfem_sharing)sharing));
    const sfi_value *worst = sfi_find(self->keys, "worst");
    if (!worst)
        return SFEM_OK;
    SFI_TRY(sfi_expect(self->reader, worst, SFI_TEXT, "the name of a response"));
    return sfem_traffic_set_worst(self->traffic, worst->text, (sfem_extreme)extreme);
}

/* Refuses a key that would have no effect. */
static sfem_status check_companions(const entry *self) {
    static const char *const needs[][3] = {{"spacings", "axles", "axles"}, {"track", "axles", "axles"},
                                           {"size", "axles", "wheels"},    {"station", "axles", "wheels"},
                                           {"travel", "axles", "wheels"},  {"extreme", "worst", "worst"}};
    for (int32_t i = 0; i < SFI_COUNT(needs); i++) {
        const sfi_value *value = sfi_find(self->keys, needs[i][0]);
        if (value && !sfi_find(self->keys, needs[i][1]) && !sfi_find(self->keys, needs[i][2]))
            return SFI_REFUSE_AT(self->reader, value, "'%s' goes with '%s'", needs[i][0], needs[i][1]);
    }
    return SFEM_OK;
}

static sfem_status fill_entry(const entry *self, const sfi_value *name) {
    sfi_reader *reader = self->reader;
    const sfi_words keys = {.words = {"deck", "axles", "spacings", "track", "wheels", "size", "lane", "at",
                                      "heading", "path", "station", "offset", "travel", "worst", "extreme",
                                      "off_deck", "lever", "share_to", "scaled"}};
    const sfi_value *deck = NULL;
    sfi_selection elements;
    SFI_TRY(sfi_check_keys(reader, self->keys, &keys));
    SFI_TRY(check_companions(self));
    SFI_TRY(sfi_require(reader, self->keys, "deck", &deck));
    if (!reader->mesh)
        return SFI_REFUSE_AT(reader, name, "traffic needs a model");
    SFI_TRY(sfi_select(reader, deck, &reader->mesh->elements, SFI_REPEATS_ALLOWED, &elements));
    SFI_TRY(sfi_count_assignments(reader, deck, elements.count));
    SFI_TRY(sfem_traffic_set_deck(self->traffic, elements.count, elements.ids));
    SFI_TRY(read_vehicle(*self));
    SFI_TRY(read_lane(self, sfi_find(self->keys, "lane")));
    SFI_TRY(read_place(self));
    SFI_TRY(read_options(self));
    SFI_TRY(sfi_read_scaling(reader, self->keys));
    SFI_TRY_ON(reader, name, sfem_problem_add_traffic(reader->problem, name->text, self->traffic));
    return SFEM_OK;
}

static sfem_status read_entry(sfi_reader *reader, const sfi_value *name, const sfi_value *keys) {
    entry self = {.reader = reader, .keys = keys, .size = {1, NULL}};
    SFI_TRY(sfem_traffic_create(reader->context, &self.traffic));
    const sfem_status status = fill_entry(&self, name);
    sfem_traffic_destroy(self.traffic);
    return status;
}

sfem_status sfi_read_traffic(sfi_reader *reader, const sfi_value *section) {
    return sfi_read_entries(reader, section, read_entry);
}
