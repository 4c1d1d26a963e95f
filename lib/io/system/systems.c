/* Systems, and the limit states that are made for each element of a set. */
#include "io/commas.h"
#include "io/keys.h"
#include "io/selection.h"

#include <sfem/system.h>

enum { SERIES, PARALLEL, CUT_SETS };

typedef SFI_LIST(const char *) name_list;

static sfem_status read_names(sfi_reader *reader, const sfi_value *list, name_list *names) {
    if (list->kind == SFI_EMPTY || sfi_item_count(list) == 0)
        return SFI_REFUSE_AT(reader, list, "a list of members cannot be empty");
    SFI_TRY(SFI_RESERVE(&reader->arena, *names, sfi_item_count(list)));
    for (int32_t i = 0; i < sfi_item_count(list); i++) {
        SFI_TRY(sfi_expect(reader, sfi_item_at(list, i), SFI_TEXT,
                           "the name of a limit state or of an earlier system"));
        names->items[names->count++] = sfi_item_at(list, i)->text;
    }
    return SFEM_OK;
}

static sfem_status read_cut_sets(sfi_reader *reader, const char *name, const sfi_value *list) {
    SFI_TRY(sfi_expect(reader, list, SFI_SEQUENCE, "a list of cut sets, such as [[a, b], [c]]"));
    if (list->count == 0)
        return SFI_REFUSE_AT(reader, list, "a list of cut sets cannot be empty");
    name_list names = {0};
    int64_t *sizes = SFI_NEW(&reader->arena, int64_t, list->count);
    if (!sizes)
        return SFEM_ERROR_MEMORY;
    for (int32_t i = 0; i < list->count; i++) {
        /* [a, b] could be meant as one cut set or as two. */
        SFI_TRY(sfi_expect(reader, &list->items[i], SFI_SEQUENCE,
                           "a cut set in brackets of its own, as in [[a, b], [c]]"));
        SFI_TRY(read_names(reader, &list->items[i], &names));
        sizes[i] = list->items[i].count;
    }
    SFI_TRY_ON(reader, list,
               sfem_problem_add_cut_set_system(reader->problem, name, list->count, sizes, names.items));
    return SFEM_OK;
}

sfem_status sfi_read_system(sfi_reader *reader, const sfi_value *name, const sfi_value *entry) {
    const sfi_words keys = {.words = {[SERIES] = "series", [PARALLEL] = "parallel", [CUT_SETS] = "cut_sets"}};
    const sfi_value *list = NULL;
    int32_t kind = 0;
    SFI_TRY(sfi_check_keys(reader, entry, &keys));
    SFI_TRY(sfi_require_one_of(reader, entry, keys.words, &kind, &list));
    if (kind == CUT_SETS)
        return read_cut_sets(reader, name->text, list);
    name_list names = {0};
    SFI_TRY(read_names(reader, list, &names));
    SFI_TRY_ON(reader, list,
               (kind == SERIES ? sfem_problem_add_series_system : sfem_problem_add_parallel_system)(
                   reader->problem, name->text, names.count, names.items));
    return SFEM_OK;
}

sfem_status sfi_read_element_limit_states(sfi_reader *reader, const sfi_value *name, const sfi_value *entry) {
    const sfi_value *elements = NULL, *formula = NULL;
    sfi_selection selection;
    SFI_TRY(sfi_check_keys(reader, entry, &(sfi_words){.words = {"elements", "formula"}}));
    SFI_TRY(sfi_require(reader, entry, "elements", &elements));
    SFI_TRY(sfi_require(reader, entry, "formula", &formula));
    SFI_TRY(sfi_expect(reader, formula, SFI_TEXT, "a formula"));
    if (sfi_has_decimal_comma(formula->text))
        return SFI_REFUSE_AT(reader, formula, "'%.80s' seems to have a decimal comma: %s", formula->text,
                             SFI_DECIMAL_COMMA_ADVICE);
    SFI_TRY(sfi_select(reader, elements, &reader->mesh->elements, SFI_REPEATS_ALLOWED, &selection));
    SFI_TRY(sfi_refuse_halves(reader, elements, "a limit state for each element"));
    SFI_TRY(sfi_count_assignments(reader, elements, selection.count));
    SFI_TRY_ON(reader, formula,
               sfem_problem_add_element_limit_states(reader->problem, name->text, selection.count,
                                                     selection.ids, formula->text));
    return SFEM_OK;
}
