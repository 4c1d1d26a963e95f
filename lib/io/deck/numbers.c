#include "io/deck/numbers.h"

#include <math.h>
#include <sfem/calibration.h>
#include <string.h>

enum { BYTES_PER_WORK = 4 };

bool sfi_deck_same(sfi_deck_number first, sfi_deck_number second) {
    if (first.factor != second.factor)
        return false;
    return first.formula && second.formula ? strcmp(first.formula, second.formula) == 0
                                           : first.formula == second.formula;
}

static sfem_status parse_reference(sfi_deck *deck, const char *text, sfi_deck_number *number) {
    const char *start = text + 1 + strspn(text + 1, " ");
    const size_t length = sfi_name_length(start);
    char name[SFI_DECK_NAME_SIZE];
    if (length == 0 || length >= sizeof name ||
        strcmp(start + length + strspn(start + length, " "), ">") != 0)
        return SFI_REFUSE(deck->context, "expected <name>, not '%.80s'; a formula goes under *PARAMETER",
                          text);
    memcpy(name, start, length);
    name[length] = '\0';
    sfi_deck_parameter parameter;
    SFI_TRY(sfi_deck_look_up(deck, name, &parameter));
    *number = parameter.value;
    return SFEM_OK;
}

/* Fortran also writes an exponent as d5, and as +5 with no letter. */
static bool parse_fortran(const sfi_deck *deck, const char *text, double *value) {
    const size_t length = sfi_read_number(deck->context, text, value);
    if (length == 0 || !text[length])
        return length > 0;
    char copy[SFI_DECK_NAME_SIZE];
    if (!strchr("dD+-", text[length]) || strlen(text) + 2 > sizeof copy)
        return false;
    const char *exponent = text + length + (strchr("dD", text[length]) != NULL);
    sfi_format(deck->context, copy, sizeof copy, "%.*se%s", (int)length, text, exponent);
    return (memchr(text, '.', length) || exponent > text + length) &&
           sfi_read_number(deck->context, copy, value) == strlen(copy);
}

sfem_status sfi_deck_parse_number(sfi_deck *deck, const char *text, sfi_deck_number *number) {
    *number = sfi_deck_plain(0);
    const char *unsigned_text = text + (*text == '-' || *text == '+');
    if (*unsigned_text == '<') {
        SFI_TRY(parse_reference(deck, unsigned_text, number));
        number->factor *= *text == '-' ? -1 : 1;
        return SFEM_OK;
    }
    if (*text && !parse_fortran(deck, text, &number->factor))
        return SFI_REFUSE(deck->context, "expected a number, not '%.80s'%s", text,
                          strpbrk(text, " \t;") ? "; commas separate the fields" : "");
    return isfinite(number->factor) ? SFEM_OK : SFI_REFUSE(deck->context, "%.80s is too large", text);
}

sfem_status sfi_deck_read_numbers(sfi_deck *deck, const sfi_deck_line *line, int32_t first, int32_t count,
                                  sfi_deck_number *numbers) {
    for (int32_t i = 0; i < count; i++)
        SFI_DECK_TRY(deck, line, sfi_deck_parse_number(deck, sfi_field(line, first + i), &numbers[i]));
    return sfi_deck_limit_fields(deck, line, first + count);
}

sfem_status sfi_deck_read_option(sfi_deck *deck, const sfi_card *card, const char *name,
                                 sfi_deck_number *number) {
    const char *value = sfi_card_option_value(card, name);
    SFI_TRY_AT(deck->context, sfi_deck_parse_number(deck, value ? value : "", number), "%s:%d: %s",
               card->place.file, card->place.line, name);
    return SFEM_OK;
}

sfem_status sfi_deck_settle(sfi_deck *deck, sfi_deck_number number, double *value) {
    *value = 1;
    if (number.formula) {
        SFI_TRY(sfem_problem_evaluate(deck->problem, number.formula, value));
        SFI_TRY(sfem_problem_pin_constants(deck->problem, number.formula,
                                           "the deck took its value for an id, a count or the turn of an "
                                           "instance. Read the study again for each value, as --set does"));
    }
    *value *= number.factor;
    return SFEM_OK;
}

bool sfi_deck_is_numeric(const char *text) {
    const size_t digits = strspn(text, "+-0123456789");
    return *text == '<' ||
           (digits > 0 &&
            (!text[digits] || (text[digits] == '.' && !text[digits + strspn(text + digits, ".0")])));
}

sfem_status sfi_deck_parse_integer(sfi_deck *deck, const char *text, const char *what, int64_t highest,
                                   int64_t *integer) {
    double value = 0;
    if (sfi_deck_is_numeric(text)) {
        sfi_deck_number number;
        SFI_TRY(sfi_deck_parse_number(deck, text, &number));
        SFI_TRY(sfi_deck_settle(deck, number, &value));
    }
    if (value < 1 || value > (double)highest || value != floor(value))
        return SFI_REFUSE(deck->context, "expected %s from 1 to %" PRId64 ", not '%.80s'%s", what, highest,
                          text, strpbrk(text, " \t;") ? "; commas separate the fields" : "");
    *integer = (int64_t)value;
    return SFEM_OK;
}

sfem_status sfi_deck_require_positive(sfi_deck *deck, const sfi_deck_line *line, const char *what,
                                      sfi_deck_number number) {
    if (number.formula || number.factor > 0)
        return SFEM_OK;
    return SFI_DECK_REFUSE(deck, line, "%s must be positive, not %g", what, number.factor);
}

sfem_status sfi_deck_write_text(sfi_deck *deck, sfi_deck_formula *formula, const char *text, size_t length) {
    if (length >= sizeof formula->text - formula->length)
        return SFI_REFUSE(deck->context,
                          "with its parameters written out, a formula here is longer than %zu "
                          "characters",
                          sizeof formula->text);
    memcpy(formula->text + formula->length, text, length);
    formula->length += length;
    formula->text[formula->length] = '\0';
    return SFEM_OK;
}

sfem_status sfi_deck_write_number(sfi_deck *deck, sfi_deck_formula *formula, sfi_deck_number number) {
    char start[40] = "((";
    /* NOLINTNEXTLINE(clang-analyzer-core.uninitialized.Branch): it cannot read a pattern's operand numbers */
    if (!number.formula || number.factor != 1)
        sfi_format(deck->context, start, sizeof start, number.formula ? "(%.17g*(" : "(%.17g)",
                   number.factor);
    SFI_TRY(sfi_deck_write_text(deck, formula, start, strlen(start)));
    if (!number.formula)
        return SFEM_OK;
    formula->is_plain = false;
    SFI_TRY(sfi_deck_write_text(deck, formula, number.formula, strlen(number.formula)));
    return sfi_deck_write_text(deck, formula, "))", 2);
}

sfem_status sfi_deck_finish_formula(sfi_deck *deck, const sfi_deck_formula *formula,
                                    sfi_deck_number *result) {
    SFI_TRY(sfi_deck_spend(deck, (int64_t)formula->length / BYTES_PER_WORK));
    *result = sfi_deck_plain(1);
    if (formula->is_plain)
        return sfem_problem_evaluate(deck->problem, formula->text, &result->factor);
    result->formula = sfi_arena_text(deck->arena, formula->text, formula->length);
    return result->formula ? SFEM_OK : SFEM_ERROR_MEMORY;
}

sfem_status sfi_deck_compute(sfi_deck *deck, const char *pattern, const sfi_deck_number *operands,
                             sfi_deck_number *result) {
    sfi_deck_formula formula;
    formula.length = 0;
    formula.is_plain = true;
    while (*pattern) {
        const size_t length = strcspn(pattern, "$");
        SFI_TRY(length > 0 ? sfi_deck_write_text(deck, &formula, pattern, length)
                           : sfi_deck_write_number(deck, &formula, operands[pattern[1] - '0']));
        pattern += length > 0 ? length : 2;
    }
    return sfi_deck_finish_formula(deck, &formula, result);
}

sfem_status sfi_deck_multiply(sfi_deck *deck, sfi_deck_number first, sfi_deck_number second,
                              sfi_deck_number *product) {
    if (first.formula && second.formula)
        return sfi_deck_compute(deck, "$0*$1", SFI_OPERANDS(first, second), product);
    *product = first.formula ? sfi_deck_scaled(second.factor, first) : sfi_deck_scaled(first.factor, second);
    return SFEM_OK;
}

sfem_status sfi_deck_accumulate(sfi_deck *deck, sfi_deck_number term, sfi_deck_number *sum) {
    if (sfi_deck_is_zero(*sum))
        *sum = term;
    else if (sfi_deck_same((sfi_deck_number){1, term.formula}, (sfi_deck_number){1, sum->formula}))
        sum->factor += term.factor;
    else if (!sfi_deck_is_zero(term))
        return sfi_deck_compute(deck, "$0+$1", SFI_OPERANDS(*sum, term), sum);
    if (sfi_deck_is_zero(*sum))
        sum->formula = NULL;
    return SFEM_OK;
}

sfem_status sfi_deck_normalise(sfi_deck *deck, sfi_deck_number vector[3]) {
    sfi_deck_number inverse =
        sfi_deck_plain(1 / hypot(hypot(vector[0].factor, vector[1].factor), vector[2].factor));
    if (!isfinite(inverse.factor))
        return SFI_REFUSE(deck->context, "the direction is missing or has no length");
    if (vector[0].formula || vector[1].formula || vector[2].formula)
        SFI_TRY(sfi_deck_compute(deck, "1/sqrt($0^2+$1^2+$2^2)", vector, &inverse));
    for (int32_t axis = 0; axis < 3; axis++)
        SFI_TRY(sfi_deck_multiply(deck, vector[axis], inverse, &vector[axis]));
    return SFEM_OK;
}
