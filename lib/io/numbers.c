#include "io/numbers.h"

#include "io/calibration/pins.h"
#include "io/commas.h"
#include "io/keys.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

bool sfi_parse_number(const sfem_context *context, const char *text, double *number) {
    const size_t length = sfi_read_number(context, text, number);
    return length > 0 && text[length] == '\0';
}

bool sfi_parse_digits(const char *text, size_t length, uint64_t *number) {
    *number = 0;
    for (size_t i = 0; i < length; i++) {
        const uint64_t digit = (uint64_t)(text[i] - '0');
        if (digit > 9 || *number > (UINT64_MAX - digit) / 10)
            return false;
        *number = *number * 10 + digit;
    }
    return length > 0;
}

sfem_status sfi_read_quantity(sfi_reader *reader, const sfi_value *value, sfem_scope scope,
                              sfi_quantity *quantity) {
    SFI_TRY(sfi_expect(reader, value, SFI_TEXT, "a number or a formula"));
    *quantity = (sfi_quantity){0};
    if (sfi_parse_number(reader->context, value->text, &quantity->factor))
        return isfinite(quantity->factor) ? SFEM_OK
                                          : SFI_REFUSE_AT(reader, value, "%.80s is too large", value->text);
    if (sfi_has_decimal_comma(value->text))
        return SFI_REFUSE_AT(reader, value, "'%.80s' seems to have a decimal comma: %s", value->text,
                             SFI_DECIMAL_COMMA_ADVICE);
    SFI_TRY_ON(reader, value, sfem_problem_check_formula(reader->problem, value->text, scope));
    *quantity = (sfi_quantity){1, value->text};
    return SFEM_OK;
}

sfem_status sfi_read_parameter(sfi_reader *reader, const sfi_value *value, sfi_quantity *parameter) {
    SFI_TRY(sfi_read_quantity(reader, value, SFEM_SCOPE_PARAMETER, parameter));
    if (!parameter->formula)
        return SFEM_OK;
    SFI_TRY_ON(reader, value, sfem_problem_evaluate(reader->problem, parameter->formula, &parameter->factor));
    return sfi_pin_unless_bound(reader, value);
}

sfem_status sfi_read_integer(sfi_reader *reader, const sfi_value *value, uint64_t lowest, uint64_t highest,
                             uint64_t *integer) {
    SFI_TRY(sfi_expect(reader, value, SFI_TEXT, "a whole number"));
    bool whole = sfi_parse_digits(value->text, strlen(value->text), integer);
    sfi_quantity given = {0};
    if (!whole) {
        SFI_TRY(sfi_read_parameter(reader, value, &given));
        const double nearest = round(given.factor); /* 0.3 / 0.1 falls just short of 3 */
        whole = nearest >= 0 && nearest <= 0x1p53 && fabs(given.factor - nearest) <= 1e-9;
        *integer = whole ? (uint64_t)nearest : 0;
    }
    if (whole && *integer >= lowest && *integer <= highest)
        return SFEM_OK;
    char shown[128];
    if (given.formula)
        sfi_format(reader->context, shown, sizeof shown, "%.80s = %.10g", value->text, given.factor);
    else
        sfi_format(reader->context, shown, sizeof shown, "%.80s", value->text);
    return SFI_REFUSE_AT(reader, value, "expected a whole number from %" PRIu64 " to %" PRIu64 ", not %s",
                         lowest, highest, shown);
}

sfem_status sfi_expect_numbers(sfi_reader *reader, const sfi_value *list, int32_t fewest, int32_t most,
                               const char *wanted) {
    SFI_TRY(sfi_expect(reader, list, SFI_SEQUENCE, wanted));
    const sfi_value *suspect = sfi_find_decimal_comma(list);
    if (suspect)
        return SFI_REFUSE_AT(
            reader, list,
            "'%.40s,%.40s' seems to have a decimal comma: %s, or put a space after the comma if "
            "these are two numbers",
            suspect[-1].text, suspect->text, SFI_DECIMAL_COMMA_ADVICE);
    if (list->count < fewest || list->count > most)
        return SFI_REFUSE_AT(reader, list, "expected %s, but the list has %d item%s", wanted, list->count,
                             list->count == 1 ? "" : "s");
    return SFEM_OK;
}

sfem_status sfi_read_vector(sfi_reader *reader, const sfi_value *list, sfem_scope scope,
                            sfi_quantity vector[3]) {
    SFI_TRY(sfi_expect_numbers(reader, list, 2, 3, "[x, y] or [x, y, z]"));
    for (int32_t axis = 0; axis < 3; axis++) {
        vector[axis] = (sfi_quantity){0};
        if (axis < list->count)
            SFI_TRY(sfi_read_quantity(reader, &list->items[axis], scope, &vector[axis]));
    }
    return SFEM_OK;
}

sfem_status sfi_next_word(sfi_reader *reader, const char **cursor, const char **name, bool *is_called) {
    *name = NULL;
    while (**cursor) {
        const char *start = *cursor;
        const size_t length = sfi_name_length(start);
        double number = 0;
        const size_t token = length > 0 ? length : sfi_read_number(reader->context, start, &number);
        *cursor += token > 0 ? token : 1;
        if (length > 0) {
            *is_called = (*cursor)[strspn(*cursor, " \t\r\n")] == '(';
            *name = sfi_arena_text(&reader->arena, start, length);
            return *name ? SFEM_OK : SFEM_ERROR_MEMORY;
        }
    }
    return SFEM_OK;
}

sfem_status sfi_next_name(sfi_reader *reader, const char **cursor, const char **name) {
    bool is_called = false;
    do
        SFI_TRY(sfi_next_word(reader, cursor, name, &is_called));
    while (*name && is_called);
    return SFEM_OK;
}
