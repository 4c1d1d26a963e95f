#include "io/distribution.h"

#include "io/numbers.h"

#include <math.h>
#include <sfem/uncertainty.h>

typedef sfem_status maker(sfi_reader *reader, const sfi_value *mapping, const sfem_distribution *parent,
                          sfem_distribution **made);

/* A distribution that is made from data or from another one, and not from a family's parameters alone. */
typedef struct derived_kind {
    const char *name;
    const char *source;        /* "of" or "data" */
    const char *parameters[3]; /* ends in NULL */
    maker *make;
} derived_kind;

static bool is_infinity(const sfi_value *value) {
    return sfi_same_keyword(value->text + (value->text[0] == '-' || value->text[0] == '+'), ".inf");
}

sfem_status sfi_read_bound(sfi_reader *reader, const sfi_value *value, sfi_quantity *bound) {
    if (!value)
        return SFEM_OK;
    if (!is_infinity(value))
        return sfi_read_parameter(reader, value, bound);
    bound->factor = value->text[0] == '-' ? -INFINITY : INFINITY;
    return SFEM_OK;
}

static sfem_status make_truncated(sfi_reader *reader, const sfi_value *mapping,
                                  const sfem_distribution *parent, sfem_distribution **made) {
    if (!sfi_find(mapping, "lower") && !sfi_find(mapping, "upper"))
        return SFI_REFUSE_AT(reader, mapping, "a truncated distribution needs 'lower', 'upper' or both");
    sfi_quantity lower = {-INFINITY, NULL}, upper = {INFINITY, NULL};
    SFI_TRY(sfi_read_bound(reader, sfi_find(mapping, "lower"), &lower));
    SFI_TRY(sfi_read_bound(reader, sfi_find(mapping, "upper"), &upper));
    SFI_TRY_ON(reader, mapping, sfem_distribution_create_truncated(parent, lower.factor, upper.factor, made));
    return SFEM_OK;
}

static sfem_status make_largest(sfi_reader *reader, const sfi_value *mapping, const sfem_distribution *parent,
                                sfem_distribution **made) {
    const sfi_value *value = NULL;
    sfi_quantity n;
    SFI_TRY(sfi_require(reader, mapping, "n", &value));
    SFI_TRY(sfi_read_parameter(reader, value, &n));
    SFI_TRY_ON(reader, value, sfem_distribution_create_largest(parent, n.factor, made));
    return SFEM_OK;
}

static sfem_status make_empirical(sfi_reader *reader, const sfi_value *mapping,
                                  const sfem_distribution *parent, sfem_distribution **made) {
    (void)parent;
    const sfi_value *list = NULL;
    SFI_TRY(sfi_require(reader, mapping, "data", &list));
    SFI_TRY(sfi_expect_numbers(reader, list, 1, INT32_MAX, "a list of observations"));
    double *data = SFI_NEW(&reader->arena, double, list->count);
    if (!data)
        return SFEM_ERROR_MEMORY;
    for (int32_t i = 0; i < list->count; i++) {
        sfi_quantity observation;
        SFI_TRY(sfi_read_parameter(reader, &list->items[i], &observation));
        if (observation.formula)
            return SFI_REFUSE_AT(reader, &list->items[i], "an observation is a plain number, not a formula");
        data[i] = observation.factor;
    }
    SFI_TRY_ON(reader, list, sfem_distribution_create_empirical(reader->context, list->count, data, made));
    return SFEM_OK;
}

static const derived_kind derived_kinds[] = {{"truncated", "of", {"lower", "upper"}, make_truncated},
                                             {"largest", "of", {"n"}, make_largest},
                                             {"empirical", "data", {NULL}, make_empirical}};

static const derived_kind *find_derived(const char *family) {
    for (int32_t i = 0; i < SFI_COUNT(derived_kinds); i++)
        if (sfi_same_keyword(family, derived_kinds[i].name))
            return &derived_kinds[i];
    return NULL;
}

static sfi_words parameters_of(const char *family) {
    sfi_words parameters = {0};
    const derived_kind *derived = find_derived(family);
    if (derived)
        sfi_add_words(&parameters, derived->parameters);
    for (int32_t i = 0; !derived && sfem_distribution_family_parameter(family, i); i++)
        sfi_add_word(&parameters, sfem_distribution_family_parameter(family, i));
    return parameters;
}

static sfem_status make_family(sfi_reader *reader, const sfi_value *mapping, const char *family,
                               const sfi_words *parameters, sfem_distribution **made) {
    const char *names[SFI_COUNT(parameters->words)] = {0};
    double values[SFI_COUNT(parameters->words)] = {0};
    int32_t count = 0;
    for (const char *const *name = parameters->words; *name; name++) {
        const sfi_value *value = sfi_find(mapping, *name);
        if (!value)
            continue;
        sfi_quantity parameter;
        SFI_TRY(sfi_read_parameter(reader, value, &parameter));
        names[count] = *name;
        values[count++] = parameter.factor;
    }
    SFI_TRY_ON(reader, mapping,
               sfem_distribution_create(reader->context, family, count, names, values, made));
    return SFEM_OK;
}

static sfem_status read_distribution(sfi_reader *reader, const sfi_value *mapping, const sfi_words *others,
                                     sfem_distribution **distribution);

static sfem_status make_derived(sfi_reader *reader, const sfi_value *mapping, const derived_kind *derived,
                                sfem_distribution **made) {
    const sfi_value *source = NULL;
    SFI_TRY(sfi_require(reader, mapping, derived->source, &source));
    sfem_distribution *parent = NULL;
    if (source == sfi_find(mapping, "of"))
        SFI_TRY(read_distribution(reader, source, &(sfi_words){0}, &parent));
    const sfem_status status = derived->make(reader, mapping, parent, made);
    sfem_distribution_destroy(parent);
    return status;
}

static sfem_status read_distribution(sfi_reader *reader, const sfi_value *mapping, const sfi_words *others,
                                     sfem_distribution **distribution) {
    sfi_words families = {0};
    sfi_add_names(&families, sfem_distribution_family_name);
    for (int32_t i = 0; i < SFI_COUNT(derived_kinds); i++)
        sfi_add_word(&families, derived_kinds[i].name);
    const sfi_value *family = NULL;
    int32_t index = 0;
    SFI_TRY(sfi_require_deciding(reader, mapping, "distribution", &family));
    SFI_TRY(sfi_read_keyword(reader, family, "distribution", &families, &index));

    const derived_kind *derived = find_derived(family->text);
    const sfi_words parameters = parameters_of(family->text);
    sfi_words keys = {{"distribution", derived ? derived->source : NULL}};
    sfi_add_words(&keys, parameters.words);
    sfi_add_words(&keys, others->words);
    SFI_TRY(sfi_check_keys(reader, mapping, &keys));
    return derived ? make_derived(reader, mapping, derived, distribution)
                   : make_family(reader, mapping, family->text, &parameters, distribution);
}

sfem_status sfi_read_distribution(sfi_reader *reader, const sfi_value *mapping, const sfi_words *others,
                                  sfem_distribution **distribution) {
    sfi_words keys = *others;
    sfi_add_word(&keys, "epistemic");
    return read_distribution(reader, mapping, &keys, distribution);
}

sfem_status sfi_bind_parameter(sfi_reader *reader, const char *name, const char *parameter,
                               const sfi_value *value) {
    double number = 0;
    if (value && !sfi_parse_number(reader->context, value->text, &number) && !is_infinity(value))
        SFI_TRY_ON(reader, value, sfem_problem_bind_parameter(reader->problem, name, parameter, value->text));
    return SFEM_OK;
}

sfem_status sfi_bind_distribution(sfi_reader *reader, const char *name, const sfi_value *mapping) {
    char path[3 * SFI_MAX_DOCUMENT_DEPTH + 64]; /* such as "of.of.mean" */
    bool is_epistemic = false;
    SFI_TRY(sfi_read_flag(reader, sfi_find(mapping, "epistemic"), &is_epistemic));
    SFI_TRY(sfem_problem_set_epistemic(reader->problem, name, is_epistemic));
    for (size_t prefix = 0; mapping; prefix += 3) {
        const sfi_words parameters = parameters_of(sfi_find(mapping, "distribution")->text);
        for (const char *const *parameter = parameters.words; *parameter; parameter++) {
            sfi_format(reader->context, path + prefix, sizeof path - prefix, "%s", *parameter);
            SFI_TRY(sfi_bind_parameter(reader, name, path, sfi_find(mapping, *parameter)));
        }
        sfi_format(reader->context, path + prefix, sizeof path - prefix, "of.");
        mapping = sfi_find(mapping, "of");
    }
    return SFEM_OK;
}
