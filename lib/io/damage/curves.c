/* Curves are read before anything else, so that constants and distributions can call them. The names in their
 * ordinates are checked once the variables and fields are known. */
#include "io/damage/points.h"

#include <sfem/damage.h>

sfem_status sfi_read_plain_number(sfi_reader *reader, const sfi_value *value, double *number) {
    SFI_TRY(sfi_expect(reader, value, SFI_TEXT, "a plain number"));
    if (!sfi_parse_number(reader->context, value->text, number))
        return SFI_REFUSE_AT(reader, value, "expected a plain number, not '%.80s'", value->text);
    return SFEM_OK;
}

sfem_status sfi_read_points(sfi_reader *reader, const sfi_value *list, int32_t plain, const char *shape,
                            sfi_points *points) {
    SFI_TRY(sfi_expect(reader, list, SFI_SEQUENCE, "a list of points"));
    *points = (sfi_points){list->count, SFI_NEW(&reader->arena, double, list->count),
                           SFI_NEW(&reader->arena, double, list->count),
                           SFI_NEW(&reader->arena, const char *, list->count)};
    if (reader->arena.failed)
        return SFEM_ERROR_MEMORY;
    for (int32_t i = 0; i < list->count; i++) {
        SFI_TRY(sfi_expect_numbers(reader, &list->items[i], 2, 2, shape));
        const sfi_value *pair = list->items[i].items, *other = &pair[1 - plain];
        SFI_TRY(sfi_read_plain_number(reader, &pair[plain], &points->numbers[i]));
        SFI_TRY(sfi_expect(reader, other, SFI_TEXT, "a number or a formula"));
        if (!sfi_parse_number(reader->context, other->text, &points->factors[i])) {
            points->factors[i] = 1;
            points->formulas[i] = other->text;
        }
    }
    return SFEM_OK;
}

static sfem_status add_curve(sfi_reader *reader, const sfi_value *name, const sfi_value *entry,
                             sfem_problem *problem) {
    const sfi_value *list = NULL, *rule = NULL;
    int32_t outside = SFEM_OUTSIDE_UNDEFINED;
    sfi_points points;
    SFI_TRY(sfi_check_keys(reader, entry, &(sfi_words){.words = {"points", "outside"}}));
    SFI_TRY(sfi_require(reader, entry, "points", &list));
    SFI_TRY(sfi_read_points(reader, list, 0, "[x, y]", &points));
    rule = sfi_find(entry, "outside");
    if (rule)
        SFI_TRY(sfi_read_choice(reader, rule, "rule", SFI_WORDS("undefined", "hold", "extend"), &outside));
    SFI_TRY_ON(reader, name,
               sfem_problem_add_curve(problem, name->text, points.count, points.numbers, points.factors,
                                      points.formulas, (sfem_outside)outside));
    return SFEM_OK;
}

sfem_status sfi_read_curves(sfi_reader *reader, sfem_problem *problem) {
    const sfi_value *section = reader->curves;
    if (sfi_is_absent(section))
        return SFEM_OK;
    SFI_TRY(sfi_expect(reader, section, SFI_MAPPING, "entries of the form 'name: {points: ...}'"));
    for (int32_t i = 0; i < section->count; i++)
        SFI_TRY(add_curve(reader, sfi_key_at(section, i), sfi_value_at(section, i), problem));
    return SFEM_OK;
}

sfem_status sfi_visit_ordinates(sfi_reader *reader, sfi_item_reader *visit) {
    for (int32_t i = 0; !sfi_is_absent(reader->curves) && i < reader->curves->count; i++) {
        const sfi_value *list = sfi_find(sfi_value_at(reader->curves, i), "points");
        for (int32_t k = 0; k < list->count; k++)
            SFI_TRY(visit(reader, &list->items[k].items[1]));
    }
    return SFEM_OK;
}

sfem_status sfi_check_ordinate(sfi_reader *reader, const sfi_value *item) {
    sfi_quantity checked;
    return sfi_read_quantity(reader, item, SFEM_SCOPE_ELEMENT, &checked);
}
