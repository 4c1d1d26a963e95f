/* Random variables, and correlations. */
#include "io/distribution.h"
#include "io/numbers.h"

#include <math.h>

/* As in a solve, the median stands in for a mean that does not exist. */
sfem_status sfi_note_mean(sfi_reader *reader, const char *name, const sfem_distribution *distribution) {
    double mean = 0, std = 0;
    SFI_TRY(sfem_distribution_get_moments(distribution, &mean, &std));
    if (!isfinite(mean))
        SFI_TRY(sfem_distribution_get_quantile(distribution, SFEM_TAIL_LOWER, 1, &(double){0.5}, &mean));
    SFI_TRY(SFI_RESERVE(&reader->arena, reader->means, 1));
    SFI_TRY(sfi_map_reserve(&reader->arena, &reader->variables, 1));
    sfi_map_put_name(&reader->variables, name, reader->means.count);
    reader->means.items[reader->means.count++] = mean;
    return SFEM_OK;
}

static sfem_status add_variable(sfi_reader *reader, const char *name, const sfem_distribution *distribution) {
    SFI_TRY(sfi_note_mean(reader, name, distribution));
    return sfem_problem_add_variable(reader->problem, name, distribution);
}

sfem_status sfi_read_variable(sfi_reader *reader, const sfi_value *name, const sfi_value *entry) {
    if (entry->kind == SFI_MAPPING && (sfi_find(entry, "measured") || sfi_find(entry, "predicted")))
        return sfi_read_tested_variable(reader, name, entry);
    sfem_distribution *distribution = NULL;
    SFI_TRY(sfi_read_distribution(reader, entry, &(sfi_words){0}, &distribution));
    const sfem_status status = add_variable(reader, name->text, distribution);
    sfem_distribution_destroy(distribution);
    SFI_TRY_ON(reader, name, status);
    return sfi_bind_distribution(reader, name->text, entry);
}

sfem_status sfi_read_correlation(sfi_reader *reader, const sfi_value *item) {
    SFI_TRY(sfi_expect_numbers(reader, item, 3, 3, "[variable, variable, correlation]"));
    for (int32_t i = 0; i < 2; i++)
        SFI_TRY(sfi_expect(reader, &item->items[i], SFI_TEXT, "the name of a variable or a field"));
    sfi_quantity correlation;
    SFI_TRY(sfi_read_quantity(reader, &item->items[2], SFEM_SCOPE_PARAMETER, &correlation));
    SFI_TRY_ON(reader, item,
               sfem_problem_add_correlation(reader->problem, item->items[0].text, item->items[1].text,
                                            correlation.factor, correlation.formula));
    return SFEM_OK;
}
