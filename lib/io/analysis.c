#include "io/calibration/options.h"
#include "io/keys.h"
#include "io/numbers.h"

#include <sfem/calibration.h>
#include <string.h>

typedef sfem_status option_reader(sfi_reader *reader, const sfi_value *value);

static sfem_status read_method(sfi_reader *reader, const sfi_value *value) {
    sfi_words methods = {0};
    sfi_add_names(&methods, sfem_method_name);
    int32_t index = 0;
    SFI_TRY(sfi_read_keyword(reader, value, "method", &methods, &index));
    SFI_TRY_ON(reader, value, sfem_analysis_set_method(reader->analysis, value->text));
    return SFEM_OK;
}

static sfem_status read_search(sfi_reader *reader, const sfi_value *value) {
    int32_t index = 0;
    SFI_TRY(sfi_read_choice(reader, value, "search", SFI_WORDS("improved", "hlrf"), &index));
    SFI_TRY_ON(reader, value, sfem_analysis_set_search(reader->analysis, (sfem_search)index));
    return SFEM_OK;
}

static sfem_status read_sampling(sfi_reader *reader, const sfi_value *value) {
    int32_t index = 0;
    SFI_TRY(
        sfi_read_choice(reader, value, "sampling", SFI_WORDS("random", "latin_hypercube", "sobol"), &index));
    return sfem_analysis_set_sampling(reader->analysis, (sfem_sampling)index);
}

static sfem_status read_fitting(sfi_reader *reader, const sfi_value *value) {
    int32_t index = 0;
    SFI_TRY(sfi_read_choice(reader, value, "fitting", SFI_WORDS("curvatures", "points"), &index));
    return sfem_analysis_set_fitting(reader->analysis, (sfem_fitting)index);
}

static sfem_status read_surface(sfi_reader *reader, const sfi_value *value) {
    int32_t index = 0;
    SFI_TRY(sfi_read_choice(reader, value, "surface", SFI_WORDS("chaos", "linear", "quadratic"), &index));
    return sfem_analysis_set_surface(reader->analysis, (sfem_response_surface)index);
}

static sfem_status read_solver(sfi_reader *reader, const sfi_value *value) {
    int32_t index = 0;
    SFI_TRY(sfi_read_choice(reader, value, "solver", SFI_WORDS("auto", "cholmod", "ensemble", "iterative"),
                            &index));
    SFI_TRY_ON(reader, value, sfem_model_set_solver(reader->model, (sfem_solver)index));
    return SFEM_OK;
}

static sfem_status read_seed(sfi_reader *reader, const sfi_value *value) {
    uint64_t seed = 0;
    SFI_TRY(sfi_read_integer(reader, value, 0, UINT64_MAX, &seed));
    SFI_TRY_ON(reader, value, sfem_analysis_set_seed(reader->analysis, seed));
    return SFEM_OK;
}

bool sfi_defines(const sfi_reader *reader, const char *section, sfi_nearest *nearest) {
    const sfi_value *entries = sfi_find(&reader->document.root, section);
    for (int32_t i = 0; !sfi_is_absent(entries) && i < entries->count; i++) {
        if (strcmp(sfi_key_at(entries, i)->text, nearest->word) == 0)
            return true;
        sfi_nearest_consider(nearest, sfi_key_at(entries, i)->text);
    }
    return false;
}

static sfem_status read_condition_on(sfi_reader *reader, const sfi_value *value) {
    SFI_TRY(sfi_expect(reader, value, SFI_TEXT, "the name of one variable"));
    sfi_nearest nearest = {.word = value->text}, field = nearest;
    if (sfi_defines(reader, "fields", &field))
        return SFI_REFUSE_AT(reader, value, "'%.80s' is a field, not a variable", value->text);
    if (!sfi_defines(reader, "variables", &nearest))
        SFI_TRY_ON(reader, value, sfi_refuse_unknown(reader->context, "variable", &nearest));
    return sfem_analysis_set_condition_on(reader->analysis, value->text);
}

static sfem_status read_statistics(sfi_reader *reader, const sfi_value *value) {
    const int32_t answer =
        sfi_keyword_index(value->text, sfi_keyword_from_array, SFI_WORDS("true", "false", "yes", "no"));
    if (answer >= 0)
        return sfem_analysis_set_statistics(reader->analysis, answer % 2 == 0);
    for (int32_t i = 0; i < sfi_item_count(value); i++) {
        const sfi_value *item = sfi_item_at(value, i);
        SFI_TRY(sfi_expect(reader, item, SFI_TEXT, "true, false, or names of responses and limit states"));
        sfi_nearest nearest = {.word = item->text};
        if (!sfi_defines(reader, "responses", &nearest) && !sfi_defines(reader, "limit_states", &nearest) &&
            !sfi_defines(reader, "systems", &nearest))
            SFI_TRY_ON(reader, item,
                       sfi_refuse_unknown(reader->context, "response or limit state", &nearest));
        SFI_TRY(sfem_analysis_add_statistics(reader->analysis, item->text));
    }
    return SFEM_OK;
}

/* An option has a reader of its own, or a setter whose type says how to read it. */
typedef struct option {
    const char *key;
    option_reader *read;
    sfem_status (*set_real)(sfem_analysis *analysis, double value);
    sfem_status (*set_large)(sfem_analysis *analysis, int64_t value);
    sfem_status (*set_small)(sfem_analysis *analysis, int32_t value);
    sfem_status (*set_flag)(sfem_analysis *analysis, int32_t value);
    sfem_status (*set_list)(sfem_analysis *analysis, int64_t count, const double *values);
    uint64_t lowest;
} option;

static const option options[] = {
    {"method", .read = read_method},
    {"samples", .set_large = sfem_analysis_set_samples, .lowest = 1},
    {"target_cov", .set_real = sfem_analysis_set_target_cov},
    {"max_evaluations", .set_large = sfem_analysis_set_max_evaluations, .lowest = 1},
    {"condition_on", .read = read_condition_on},
    {"antithetic", .set_flag = sfem_analysis_set_antithetic},
    {"sampling", .read = read_sampling},
    {"starts", .set_small = sfem_analysis_set_starts},
    {"fitting", .read = read_fitting},
    {"surface", .read = read_surface},
    {"degree", .set_small = sfem_analysis_set_degree, .lowest = 1},
    {"probability_levels", .set_list = sfem_analysis_set_probability_levels},
    {"response_levels", .set_list = sfem_analysis_set_response_levels},
    {"iterate", .set_flag = sfem_analysis_set_iterate},
    {"statistics", .read = read_statistics},
    {"seed", .read = read_seed},
    {"threads", .set_small = sfem_analysis_set_threads},
    {"search", .read = read_search},
    {"max_iterations", .set_small = sfem_analysis_set_max_iterations, .lowest = 1},
    {"tolerance", .set_real = sfem_analysis_set_tolerance},
    {"solver", .read = read_solver},
    {"solve_for", .read = sfi_read_solve_for},
    {"target_beta", .read = sfi_read_target_beta},
    {"bounds", .read = sfi_read_solve_bounds},
    {"partial_factors", .read = sfi_read_partial_factors},
    {"spectrum", .read = sfi_read_spectrum},
    {"spectrum_levels", .set_small = sfem_analysis_set_spectrum_levels}};

static sfem_status read_list(sfi_reader *reader, const option *known, const sfi_value *list) {
    const int32_t count = sfi_item_count(list);
    if (list->kind == SFI_SEQUENCE)
        SFI_TRY(sfi_expect_numbers(reader, list, 1, INT32_MAX, "a list of numbers"));
    double *values = SFI_NEW(&reader->arena, double, count);
    if (!values)
        return SFEM_ERROR_MEMORY;
    for (int32_t i = 0; i < count; i++) {
        sfi_quantity number;
        SFI_TRY(sfi_read_parameter(reader, sfi_item_at(list, i), &number));
        values[i] = number.factor;
    }
    SFI_TRY_ON(reader, list, known->set_list(reader->analysis, count, values));
    return SFEM_OK;
}

static sfem_status read_option(sfi_reader *reader, const option *known, const sfi_value *value) {
    if (known->read)
        return known->read(reader, value);
    if (known->set_list)
        return read_list(reader, known, value);
    if (known->set_flag) {
        bool flag = false;
        SFI_TRY(sfi_read_flag(reader, value, &flag));
        return known->set_flag(reader->analysis, flag);
    }
    if (known->set_real) {
        sfi_quantity number;
        SFI_TRY(sfi_read_parameter(reader, value, &number));
        SFI_TRY_ON(reader, value, known->set_real(reader->analysis, number.factor));
        return SFEM_OK;
    }
    uint64_t integer = 0;
    SFI_TRY(
        sfi_read_integer(reader, value, known->lowest, known->set_large ? INT64_MAX : INT32_MAX, &integer));
    SFI_TRY_ON(reader, value,
               known->set_large ? known->set_large(reader->analysis, (int64_t)integer)
                                : known->set_small(reader->analysis, (int32_t)integer));
    return SFEM_OK;
}

sfem_status sfi_read_analysis(sfi_reader *reader, const sfi_value *section) {
    if (sfi_is_absent(section))
        return SFEM_OK;
    sfi_words keys = {0};
    for (int32_t i = 0; i < SFI_COUNT(options); i++)
        sfi_add_word(&keys, options[i].key);
    SFI_TRY(sfi_check_keys(reader, section, &keys));
    for (int32_t i = 0; i < SFI_COUNT(options); i++) {
        const sfi_value *value = sfi_find(section, options[i].key);
        if (value)
            SFI_TRY(read_option(reader, &options[i], value));
    }
    return SFEM_OK;
}
