#include "io/probe.h"

#include "io/numbers.h"

#include <math.h>
#include <string.h>

static sfem_status define_name(sfi_reader *reader, const char *name) {
    if (strcmp(name, "pi") == 0 || sfi_map_find_name(&reader->probed_names, name) >= 0)
        return SFEM_OK;
    const int64_t variable = sfi_map_find_name(&reader->variables, name);
    double mean = 0, nudge = 0;
    if (variable < 0) {
        SFI_TRY(sfem_problem_evaluate(reader->problem, name, &mean));
    } else {
        mean = reader->means.items[variable];
        /* The sines of whole numbers have no simple ratios, so two variables never move alike by chance. */
        nudge = 1e-4 * (2 + sin((double)variable + 1)) * (mean == 0 ? 1 : mean);
    }
    SFI_TRY(sfem_problem_add_constant(reader->probes[0], name, mean, NULL));
    SFI_TRY(sfem_problem_add_constant(reader->probes[1], name, mean + nudge, NULL));
    SFI_TRY(sfi_map_reserve(&reader->arena, &reader->probed_names, 1));
    sfi_map_put_name(&reader->probed_names, name, 0);
    return SFEM_OK;
}

static sfem_status define_names(sfi_reader *reader, const char *formula) {
    for (const char *cursor = formula; *cursor;) {
        const char *name = NULL;
        SFI_TRY(sfi_next_name(reader, &cursor, &name));
        if (name)
            SFI_TRY(define_name(reader, name));
    }
    return SFEM_OK;
}

static sfem_status define_in_ordinate(sfi_reader *reader, const sfi_value *ordinate) {
    return define_names(reader, ordinate->text);
}

static sfem_status start_probes(sfi_reader *reader) {
    for (int32_t i = 0; i < 2; i++) {
        SFI_TRY(sfem_problem_create(reader->context, &reader->probes[i]));
        SFI_TRY(sfi_read_curves(reader, reader->probes[i]));
    }
    return sfi_visit_ordinates(reader, define_in_ordinate);
}

sfem_status sfi_probe_formula(sfi_reader *reader, const char *formula, double *mean, double *drift) {
    if (!reader->probes[0])
        SFI_TRY(start_probes(reader));
    SFI_TRY(define_names(reader, formula));
    double nudged = 0;
    SFI_TRY(sfem_problem_evaluate(reader->probes[0], formula, mean));
    SFI_TRY(sfem_problem_evaluate(reader->probes[1], formula, &nudged));
    *drift = nudged - *mean;
    return SFEM_OK;
}
