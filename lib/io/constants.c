/* Constants may use each other in any order, also through the ordinates of curves. A depth-first walk adds
 * each one after those that it uses, with its path kept in the entries, since a chain may be longer than the
 * call stack allows. */
#include "io/keys.h"
#include "io/numbers.h"

/* A constant, or after the last of those a curve. */
typedef struct constant {
    const char *unread;      /* the rest of its formula; NULL until the walk reaches it */
    int64_t user;            /* the entry that waits for it, or -1 */
    const sfi_value *points; /* of a curve */
    int32_t points_read;
    const double *override;
    bool added;
} constant;

typedef struct walk {
    sfi_reader *reader;
    const sfi_value *section;
    constant *constants;
    sfi_map names, curves;
} walk;

static sfem_status add(const walk *state, int64_t index) {
    sfi_reader *reader = state->reader;
    const sfi_value *name = sfi_key_at(state->section, index);
    const sfi_value *value = sfi_value_at(state->section, index);
    const constant *entry = &state->constants[index];
    sfi_quantity given;
    SFI_TRY(sfi_read_quantity(reader, value, SFEM_SCOPE_PARAMETER, &given));
    if (entry->override)
        given = (sfi_quantity){*entry->override, NULL};
    SFI_TRY_ON(reader, value,
               sfem_problem_add_constant(reader->problem, name->text, given.factor, given.formula));
    return SFEM_OK;
}

static void enter(const walk *state, int64_t index, int64_t user) {
    constant *entry = &state->constants[index];
    entry->unread = entry->points ? "" : sfi_value_at(state->section, index)->text;
    entry->user = user;
}

static const char *name_of(const walk *state, int64_t index) {
    const int64_t curve = index - state->section->count;
    return (curve < 0 ? sfi_key_at(state->section, index) : sfi_key_at(state->reader->curves, curve))->text;
}

static sfem_status refuse_cycle(const walk *state, int64_t user, int64_t used) {
    const bool is_curve = state->constants[user].points;
    const int64_t index = is_curve ? used : user, other = is_curve ? user : used;
    const sfi_value *value = sfi_value_at(state->section, index);
    if (user == used)
        return SFI_REFUSE_AT(state->reader, value, "the constant '%.80s' depends on itself",
                             name_of(state, index));
    return SFI_REFUSE_AT(state->reader, value, "the constant '%.80s' depends on itself, through %s'%.80s'",
                         name_of(state, index), state->constants[other].points ? "curve " : "",
                         name_of(state, other));
}

/* The next entry that this one uses and that has not been added, or -1. */
static sfem_status find_next_used(const walk *state, constant *entry, int64_t *used) {
    for (*used = -1; *used < 0 || state->constants[*used].added;) {
        const char *name = NULL;
        bool is_called = false;
        *used = -1;
        SFI_TRY(sfi_next_word(state->reader, &entry->unread, &name, &is_called));
        if (name && !(is_called && entry->points))
            *used = sfi_map_find_name(is_called ? &state->curves : &state->names, name);
        else if (!name && entry->points && entry->points_read < entry->points->count)
            entry->unread = entry->points->items[entry->points_read++].items[1].text;
        else if (!name)
            break;
    }
    return SFEM_OK;
}

static sfem_status add_with_those_used(const walk *state, int64_t first) {
    enter(state, first, -1);
    for (int64_t current = first, used = -1; current >= 0;) {
        constant *entry = &state->constants[current];
        SFI_TRY(find_next_used(state, entry, &used));
        if (used >= 0 && state->constants[used].unread)
            return refuse_cycle(state, current, used);
        if (used >= 0) {
            enter(state, used, current);
            current = used;
            continue;
        }
        if (!entry->points)
            SFI_TRY(add(state, current));
        entry->added = true;
        current = entry->user;
    }
    return SFEM_OK;
}

static sfem_status refuse_override(sfi_reader *reader, const sfi_value *section, const char *name) {
    sfi_nearest nearest = {.word = name};
    for (int32_t i = 0; section && i < section->count; i++)
        sfi_nearest_consider(&nearest, sfi_key_at(section, i)->text);
    if (!nearest.best)
        return SFI_REFUSE(reader->context, "%s: cannot set '%.80s': the study has no constants",
                          reader->document.name, name);
    return SFI_REFUSE_AT(reader, section,
                         "cannot set '%.80s': there is no such constant; did you mean '%.80s'?", name,
                         nearest.best);
}

sfem_status sfi_read_constants(sfi_reader *reader, const sfi_value *section, const sfi_overrides *overrides) {
    if (sfi_is_absent(section))
        return overrides->count > 0 ? refuse_override(reader, NULL, overrides->names[0]) : SFEM_OK;
    SFI_TRY(sfi_expect(reader, section, SFI_MAPPING, "entries of the form 'name: value'"));
    const int64_t curves = sfi_is_absent(reader->curves) ? 0 : reader->curves->count;
    walk state = {reader, section, SFI_NEW(&reader->arena, constant, section->count + curves), {0}, {0}};
    if (!state.constants)
        return SFEM_ERROR_MEMORY;
    SFI_TRY(sfi_map_reserve(&reader->arena, &state.names, section->count));
    for (int32_t i = 0; i < section->count; i++)
        sfi_map_put_name(&state.names, sfi_key_at(section, i)->text, i);
    SFI_TRY(sfi_map_reserve(&reader->arena, &state.curves, curves));
    for (int64_t i = 0; i < curves; i++) {
        sfi_map_put_name(&state.curves, sfi_key_at(reader->curves, i)->text, section->count + i);
        state.constants[section->count + i].points = sfi_find(sfi_value_at(reader->curves, i), "points");
    }
    for (int64_t i = 0; i < overrides->count; i++) {
        const int64_t index = sfi_map_find_name(&state.names, overrides->names[i]);
        if (index < 0)
            return refuse_override(reader, section, overrides->names[i]);
        state.constants[index].override = &overrides->values[i];
    }
    for (int32_t i = 0; i < section->count; i++)
        if (!state.constants[i].added)
            SFI_TRY(add_with_those_used(&state, i));
    return SFEM_OK;
}
