/* Damage scales. */
#include "io/damage/points.h"

#include <sfem/damage.h>

enum { PASSAGES = 5 };

static sfem_status read_thresholds(sfi_reader *reader, const char *scale, const sfi_value *list) {
    double factors[2 * PASSAGES];
    const char *formulas[2 * PASSAGES];
    SFI_TRY(
        sfi_expect_numbers(reader, list, PASSAGES, PASSAGES, "five thresholds, each a level or [from, to]"));
    for (int32_t i = 0; i < 2 * PASSAGES; i++) {
        const sfi_value *passage = &list->items[i / 2];
        sfi_quantity level;
        if (passage->kind == SFI_SEQUENCE)
            SFI_TRY(sfi_expect_numbers(reader, passage, 2, 2, "[from, to]"));
        SFI_TRY(sfi_read_quantity(reader, sfi_item_at(passage, i % 2), SFEM_SCOPE_PARAMETER, &level));
        factors[i] = level.factor;
        formulas[i] = level.formula;
    }
    SFI_TRY_ON(reader, list,
               sfem_problem_add_standard_damage_events(reader->problem, scale, factors, formulas));
    return SFEM_OK;
}

static sfem_status read_events(sfi_reader *reader, const char *scale, const sfi_value *events) {
    SFI_TRY(
        sfi_expect(reader, events, SFI_MAPPING, "entries of the form 'name: [[level, membership], ...]'"));
    if (events->count == 0)
        return SFI_REFUSE_AT(reader, events, "a scale needs at least one event");
    for (int32_t i = 0; i < events->count; i++) {
        const sfi_value *list = sfi_value_at(events, i);
        sfi_points points;
        SFI_TRY(sfi_read_points(reader, list, 1, "[level, membership]", &points));
        SFI_TRY_ON(reader, list,
                   sfem_problem_add_damage_event(reader->problem, scale, sfi_key_at(events, i)->text,
                                                 points.count, points.factors, points.formulas,
                                                 points.numbers));
    }
    return SFEM_OK;
}

sfem_status sfi_read_damage_scale(sfi_reader *reader, const sfi_value *name, const sfi_value *entry) {
    const sfi_value *measure = NULL, *events = NULL;
    int32_t are_own = 0, rule = SFEM_UNDEFINED_DAMAGE_UNKNOWN;
    sfi_quantity checked;
    SFI_TRY(sfi_check_keys(reader, entry,
                           &(sfi_words){.words = {"measure", "thresholds", "events", "undefined"}}));
    SFI_TRY(sfi_require(reader, entry, "measure", &measure));
    SFI_TRY(sfi_require_one_of(reader, entry, SFI_WORDS("thresholds", "events"), &are_own, &events));
    SFI_TRY(sfi_read_quantity(reader, measure, SFEM_SCOPE_LIMIT_STATE, &checked));
    SFI_TRY_ON(reader, name, sfem_problem_add_damage_scale(reader->problem, name->text, measure->text));
    if (sfi_find(entry, "undefined"))
        SFI_TRY(sfi_read_choice(reader, sfi_find(entry, "undefined"), "rule", SFI_WORDS("unknown", "worst"),
                                &rule));
    SFI_TRY(sfem_problem_set_undefined_damage(reader->problem, name->text, (sfem_undefined_damage)rule));
    return (are_own ? read_events : read_thresholds)(reader, name->text, events);
}
