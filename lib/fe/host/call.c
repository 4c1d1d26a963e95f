/* The one place where a host's element is called. */
#include "fe/host/call.h"

#include "linalg/vector.h"

static bool is_in_range(sfem_property_kind kind, double value) {
    switch (kind) {
    case SFEM_PROPERTY_POISSON: return value > -1 && value < 0.5;
    case SFEM_PROPERTY_NOT_NEGATIVE: return value >= 0;
    case SFEM_PROPERTY_ANY: return true;
    default: return value > 0;
    }
}

static bool are_valid(const sfem_host_element *host, sfi_host_task task, const double *numbers) {
    for (int32_t p = 0; p < host->property_count; p++)
        if (!is_in_range(host->properties[p].kind, numbers[SFI_HOST_PROPERTIES + p]))
            return false;
    const double at = numbers[SFI_HOST_PLACE];
    return (host->outline || (at >= 0 && at <= 1)) && sfi_all_finite(3 * host->type.node_count, numbers) &&
           sfi_all_finite(host->property_count, numbers + SFI_HOST_PROPERTIES) &&
           (task == SFI_HOST_STIFFNESS || sfi_all_finite(3 + host->unknown_count, numbers + SFI_HOST_LOAD));
}

static int32_t ask(const sfi_host_site *site, sfi_host_task task, const double *x, double *written) {
    const sfem_host_element *host = site->type;
    const double *properties = x + SFI_HOST_PROPERTIES;
    const double *load = x + SFI_HOST_LOAD;
    const double *u = x + SFI_HOST_DISPLACEMENTS;
    switch (task) {
    case SFI_HOST_STIFFNESS: return host->stiffness(host->user, site->id, x, properties, written);
    case SFI_HOST_FORCES:
        return host->load ? host->load(host->user, site->id, x, properties, load, written) : 1;
    case SFI_HOST_OUTPUTS:
        return host->output(host->user, site->id, x, properties, load, u, x + SFI_HOST_PLACE, written);
    default:
        return host->geometric ? host->geometric(host->user, site->id, x, properties, load, u, written) : 1;
    }
}

/* Entries differ in their units, so each is judged by its own size and those of its diagonals. */
static bool pack_symmetric(int32_t count, const double *full, double *packed) {
    double largest = 0;
    for (int32_t i = 0; i < count * count; i++)
        largest = fabs(full[i]) > largest ? fabs(full[i]) : largest;
    for (int32_t j = 0; j < count; j++)
        for (int32_t i = 0; i <= j; i++) {
            const double upper = full[i * count + j];
            const double gap = full[j * count + i] - upper;
            if (fabs(gap) > 1e-14 * largest &&
                fabs(gap) >
                    1e-9 * (fabs(upper) + sqrt(fabs(full[i * count + i])) * sqrt(fabs(full[j * count + j]))))
                return false;
            *packed++ = upper + 0.5 * gap;
        }
    return true;
}

static sfi_host_answer find_results(const sfi_host_site *site, sfi_host_task task, const double *numbers,
                                    double *results) {
    const sfem_host_element *host = site->type;
    if (*site->is_stopped || !are_valid(host, task, numbers))
        return SFI_HOST_UNDEFINED;
    const bool is_matrix = task == SFI_HOST_STIFFNESS || task == SFI_HOST_GEOMETRIC;
    const int32_t count =
        is_matrix ? host->unknown_count * host->unknown_count : sfi_host_result_count(host, task);
    double full[SFI_MAX_UNKNOWNS * SFI_MAX_UNKNOWNS];
    double *written = is_matrix ? full : results;
    sfi_fill(count, 0, written);
    const int32_t answer = ask(site, task, numbers, written);
    if (answer < 0)
        *site->is_stopped = true;
    if (answer != 0)
        return SFI_HOST_UNDEFINED;
    if (!sfi_all_finite(count, written))
        return SFI_HOST_NOT_FINITE;
    return !is_matrix || pack_symmetric(host->unknown_count, full, results) ? SFI_HOST_ANSWERED
                                                                            : SFI_HOST_UNSYMMETRIC;
}

sfi_host_answer sfi_host_call(const sfi_host_site *site, sfi_host_task task, const double *numbers,
                              double *results) {
    const sfi_host_answer answer = find_results(site, task, numbers, results);
    if (answer != SFI_HOST_ANSWERED)
        sfi_fill(sfi_host_result_count(site->type, task), NAN, results);
    return answer;
}
