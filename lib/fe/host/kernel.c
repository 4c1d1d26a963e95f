/* The operations of every type that a host supplies. The host knows only doubles: a vector build calls it
 * lane by lane, and the complex build finds the imaginary parts as derivatives along those of the arguments.
 */
#include "fe/element/surface.h"
#include "fe/host/call.h"

#if defined(SFI_BUILD_COMPLEX)

static void call(const sfi_host_site *site, sfi_host_task task, const real *numbers, real *results) {
    double point[SFI_HOST_NUMBERS], direction[SFI_HOST_NUMBERS];
    double values[SFI_MAX_ENTRIES], slopes[SFI_MAX_ENTRIES];
    for (int32_t i = 0; i < SFI_HOST_NUMBERS; i++) {
        point[i] = __real__ numbers[i];
        direction[i] = __imag__ numbers[i];
    }
    sfi_host_call(site, task, point, values);
    sfi_host_differentiate(site, task, point, direction, values, slopes);
    for (int32_t i = 0, count = sfi_host_result_count(site->type, task); i < count; i++) {
        __real__ results[i] = values[i];
        __imag__ results[i] = slopes[i];
    }
}

#else

static void call(const sfi_host_site *site, sfi_host_task task, const real *numbers, real *results) {
    const int32_t count = sfi_host_result_count(site->type, task);
    for (int32_t lane = 0; lane < SFI_WIDTH; lane++) {
        double point[SFI_HOST_NUMBERS], values[SFI_MAX_ENTRIES];
        for (int32_t i = 0; i < SFI_HOST_NUMBERS; i++)
            point[i] = real_lane(numbers[i], lane);
        sfi_host_call(site, task, point, values);
        for (int32_t i = 0; i < count; i++)
            ((double *)results)[i * SFI_WIDTH + lane] = values[i];
    }
}

#endif

static void take_shape(const sfi_element *element, real *numbers) {
    const sfem_host_element *host = element->host.type;
    sfi_clear(SFI_HOST_NUMBERS, numbers);
    for (int32_t i = 0; i < 3 * host->type.node_count; i++)
        numbers[i] = element->x[i / 3][i % 3];
    for (int32_t p = 0; p < host->property_count; p++)
        numbers[SFI_HOST_PROPERTIES + p] = element->property[p];
}

/* `u` may be NULL. A load that the type cannot take spoils the result. */
static void take_state(const sfi_element *element, const real *u, real *numbers) {
    const sfem_host_element *host = element->host.type;
    take_shape(element, numbers);
    for (const sfi_load *load = element->loads; load < element->loads + element->load_count; load++) {
        if (load->form.kind == SFI_LOAD_UNIFORM)
            numbers[SFI_HOST_LOAD + load->form.direction] += load->value;
        else if (!host->outline)
            numbers[SFI_HOST_LOAD] = real_from(NAN);
    }
    for (int32_t i = 0; u && i < host->unknown_count; i++)
        numbers[SFI_HOST_DISPLACEMENTS + i] = u[i];
}

static void stiffness(const sfi_element *element, real *k) {
    real numbers[SFI_HOST_NUMBERS];
    take_shape(element, numbers);
    call(&element->host, SFI_HOST_STIFFNESS, numbers, k);
}

static void load(const sfi_element *element, real *f) {
    const sfem_host_element *host = element->host.type;
    bool needs_host = false;
    for (int32_t i = 0; i < element->load_count; i++) {
        if (!host->outline || (host->load && element->loads[i].form.kind == SFI_LOAD_UNIFORM)) {
            needs_host = true;
            continue;
        }
        sfi_element one = *element;
        one.loads += i;
        one.load_count = 1;
        sfi_surface_add_loads(&one, host->outline, host->freedoms, f);
    }
    if (!needs_host)
        return;
    real numbers[SFI_HOST_NUMBERS];
    real forces[SFI_MAX_UNKNOWNS] = {0};
    take_state(element, NULL, numbers);
    call(&element->host, SFI_HOST_FORCES, numbers, forces);
    for (int32_t i = 0; i < host->unknown_count; i++)
        f[i] += forces[i];
}

static void take_place(const sfi_outline *outline, const sfi_query *query, const real *at, real *place) {
    static const double heights[] = {[SFEM_SURFACE_TOP] = 1, [SFEM_SURFACE_BOTTOM] = -1};
    if (outline) {
        place[0] = real_from(sfi_basis_of(outline, query->node)->r);
        place[1] = real_from(sfi_basis_of(outline, query->node)->s);
        place[2] = real_from(heights[query->surface]);
        return;
    }
    /* A position may pass an end by rounding. Only its value is put back, and not its derivative. */
#if defined(SFI_BUILD_COMPLEX)
    place[0] = *at;
    __real__ place[0] = fmin(fmax(__real__ * at, 0), 1);
#else
    const real zero = real_from(0), one = real_from(1);
    place[0] = real_if_less(*at, zero, zero, real_if_less(one, *at, one, *at));
#endif
}

static void output(const sfi_element *element, const sfi_query *query, const real *at, const real *u,
                   real *value) {
    static const sfi_output components[4] = {SFI_SXX, SFI_SYY, SFI_SXY, SFI_SZZ};
    const sfem_host_element *host = element->host.type;
    real numbers[SFI_HOST_NUMBERS];
    real outputs[SFI_MAX_HOST_OUTPUTS] = {0};
    take_state(element, u, numbers);
    take_place(host->outline, query, at, numbers + SFI_HOST_PLACE);
    call(&element->host, SFI_HOST_OUTPUTS, numbers, outputs);
    const int32_t own = sfi_host_output_index(host, query->output);
    if (own >= 0) {
        *value = outputs[own];
        return;
    }
    real stress[4];
    for (int32_t i = 0; i < 4; i++) {
        const int32_t index = sfi_host_output_index(host, components[i]);
        stress[i] = index >= 0 ? outputs[index] : real_from(0);
    }
    sfi_stress_measure(stress, query->output, value);
}

static void geometric(const sfi_element *element, const real *u, real *kg) {
    real numbers[SFI_HOST_NUMBERS];
    take_state(element, u, numbers);
    call(&element->host, SFI_HOST_GEOMETRIC, numbers, kg);
}

const sfi_element_kernels sfi_host_kernels = {
    .stiffness = stiffness, .load = load, .output = output, .geometric = geometric};
