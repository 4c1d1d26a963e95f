#include "io/calibration/pins.h"

#include "io/keys.h"
#include "io/numbers.h"

#include <math.h>
#include <sfem/calibration.h>
#include <string.h>

static bool is_parameter_of(const sfi_value *mapping, const sfi_value *value) {
    const sfi_value *family =
        mapping && mapping->kind == SFI_MAPPING ? sfi_find(mapping, "distribution") : NULL;
    if (!family)
        return false;
    for (const char *const *key = SFI_WORDS("lower", "upper", "n", "length"); *key; key++) {
        const sfi_value *given = sfi_find(mapping, *key);
        for (int32_t i = 0; given && i < sfi_item_count(given); i++)
            if (sfi_item_at(given, i) == value)
                return true;
    }
    for (int32_t i = 0; sfem_distribution_family_parameter(family->text, i); i++)
        if (sfi_find(mapping, sfem_distribution_family_parameter(family->text, i)) == value)
            return true;
    return is_parameter_of(sfi_find(mapping, "of"), value);
}

/* Variables and then fields are read in order, so the one in hand is the first that has no mean yet. */
static bool is_bound(const sfi_reader *reader, const sfi_value *value) {
    int64_t index = reader->means.count;
    for (const char *const *key = SFI_WORDS("variables", "fields"); *key; key++) {
        const sfi_value *section = sfi_find(&reader->document.root, *key);
        if (!section || section->kind != SFI_MAPPING)
            continue;
        if (index < section->count)
            return is_parameter_of(sfi_value_at(section, index), value);
        index -= section->count;
    }
    return false;
}

sfem_status sfi_pin_unless_bound(sfi_reader *reader, const sfi_value *value) {
    if (is_bound(reader, value))
        return SFEM_OK;
    char reason[SFI_MESSAGE_SIZE / 2];
    sfi_format(reader->context, reason, sizeof reason,
               "'%.80s' on line %d became a plain number when the study was read. Read the study again for "
               "each value, as --set does",
               value->text, value->line);
    return sfem_problem_pin_constants(reader->problem, value->text, reason);
}

/* The vector from one site to another is a fixed one, plus the sum of formula * vector. */
typedef struct gap_term {
    const char *formula;
    double vector[3], size;
} gap_term;

typedef SFI_LIST(gap_term) gap;

static sfem_status add_term(sfi_reader *reader, gap *terms, const char *formula, double sign,
                            const double vector[3]) {
    int64_t k = 0;
    while (k < terms->count && strcmp(terms->items[k].formula, formula) != 0)
        k++;
    if (k == terms->count) {
        SFI_TRY(SFI_RESERVE(&reader->arena, *terms, 1));
        terms->items[terms->count++] = (gap_term){.formula = formula};
    }
    for (int32_t axis = 0; axis < 3; axis++) {
        terms->items[k].vector[axis] += sign * vector[axis];
        terms->items[k].size += fabs(vector[axis]);
    }
    return SFEM_OK;
}

static sfem_status add_site(sfi_reader *reader, gap *terms, const sfi_site *site, double sign) {
    for (int64_t k = 0; site->lattice && k < site->lattice->terms.count; k++) {
        const sfi_term *term = &site->lattice->terms.items[k];
        double vector[3];
        sfi_term_vector(site->lattice, term, site->index, vector);
        if (term->formula)
            SFI_TRY(add_term(reader, terms, term->formula, sign, vector));
    }
    for (int32_t axis = 0; !site->lattice && axis < site->coordinates->count; axis++) {
        const char *text = site->coordinates->items[axis].text;
        double number = 0;
        if (!sfi_parse_number(reader->context, text, &number))
            SFI_TRY(add_term(reader, terms, text, sign, (const double[]){axis == 0, axis == 1, axis == 2}));
    }
    return SFEM_OK;
}

static bool cancels(const gap_term *term) {
    return sfi_distance(term->vector, (const double[3]){0}) <= 1e-12 * term->size;
}

/* In the scratch problem of probe.h, which has every name of the formulas. NaN where one has no value. */
static sfem_status measure(sfi_reader *reader, const gap *terms, const char *name, double value,
                           double vector[3]) {
    SFI_TRY(sfem_problem_set_constant(reader->probes[0], name, value));
    for (int64_t k = 0; k < terms->count; k++) {
        double size = 0;
        const sfem_status status = sfem_problem_evaluate(reader->probes[0], terms->items[k].formula, &size);
        if (status == SFEM_ERROR_MEMORY)
            return status;
        for (int32_t axis = 0; axis < 3; axis++)
            vector[axis] += status == SFEM_OK ? size * terms->items[k].vector[axis] : NAN;
    }
    return SFEM_OK;
}

static sfem_status pin_if_it_parts(sfi_reader *reader, const sfi_lattice *lattice, const gap *terms,
                                   const char *name) {
    if (strcmp(name, "pi") == 0 || sfi_map_find_name(&reader->variables, name) >= 0)
        return SFEM_OK;
    double value = 0, moved[2][3] = {{0}}, present[3] = {0};
    SFI_TRY(sfem_problem_evaluate(reader->problem, name, &value));
    /* Far to either side, so as to meet the other branch of a min or a max. */
    SFI_TRY(measure(reader, terms, name, value == 0 ? -lattice->spacing : value / 7, moved[0]));
    SFI_TRY(measure(reader, terms, name, value == 0 ? lattice->spacing : fmin(fmax(7 * value, -1e300), 1e300),
                    moved[1]));
    SFI_TRY(measure(reader, terms, name, value, present));
    if (sfi_distance(moved[0], present) + sfi_distance(moved[1], present) <=
        SFI_JOIN_TOLERANCE * lattice->spacing)
        return SFEM_OK;
    char reason[SFI_MESSAGE_SIZE / 2];
    sfi_format(reader->context, reason, sizeof reason,
               "the mesh on line %d was joined to a node that it may not meet at other values. Place both by "
               "the same formulas, or read the study again for each value, as --set does",
               lattice->source->line);
    return sfem_problem_pin_constants(reader->problem, name, reason);
}

/* The constants of a formula, and of the curves that it calls. Their ordinates call none. */
static sfem_status pin_those_that_part(sfi_reader *reader, const sfi_lattice *lattice, const gap *terms,
                                       const char *formula) {
    for (const char *cursor = formula; *cursor;) {
        const char *name = NULL;
        bool is_called = false;
        SFI_TRY(sfi_next_word(reader, &cursor, &name, &is_called));
        if (name && !is_called)
            SFI_TRY(pin_if_it_parts(reader, lattice, terms, name));
        for (int32_t i = 0; name && is_called && !sfi_is_absent(reader->curves) && i < reader->curves->count;
             i++) {
            if (strcmp(sfi_key_at(reader->curves, i)->text, name) != 0)
                continue;
            const sfi_value *points = sfi_find(sfi_value_at(reader->curves, i), "points");
            for (int32_t k = 0; k < points->count; k++)
                SFI_TRY(pin_those_that_part(reader, lattice, terms, points->items[k].items[1].text));
        }
    }
    return SFEM_OK;
}

sfem_status sfi_pin_join(sfi_reader *reader, const sfi_site *generated, const sfi_site *found) {
    gap terms = {0};
    SFI_TRY(add_site(reader, &terms, generated, 1));
    SFI_TRY(add_site(reader, &terms, found, -1));
    int64_t kept = 0;
    for (int64_t k = 0; k < terms.count; k++)
        if (!cancels(&terms.items[k]))
            terms.items[kept++] = terms.items[k];
    terms.count = kept;
    for (int64_t k = 0; k < terms.count; k++)
        SFI_TRY(pin_those_that_part(reader, generated->lattice, &terms, terms.items[k].formula));
    sfi_arena_discard(&reader->arena, terms.items);
    return SFEM_OK;
}
