/* A rod's sections and loads.
 *
 * A load does work on the shape whose k and c are the polynomials through the sections' values. With l the
 * polynomial that is 1 at one section and 0 at the others, and p the place of a point load, that section
 * gives
 *
 *   movement along the chord   L c U(p)                                     U(p) = int_0^p l dt
 *   movement across it         L k (int_0^p (p - t) l dt - p w (1 - t))
 *   rotation                   k (U(p) - w (1 - t))
 *
 * A distributed load is a point load at each station, which is exact if it varies linearly. */
#include "fe/element/member.h"
#include "fe/nonlinear/rod.h"

static void add_point_load(real length, sfem_freedom direction, real value, real at, sfi_rod_loads *loads) {
    const bool is_couple = direction == SFEM_RZ;
    if (is_couple) {
        loads->couple += value;
    } else {
        loads->ends[0][direction] += value * (1 - at);
        loads->ends[1][direction] += value * at;
    }
    for (int32_t g = 0; g < SFI_SECTIONS; g++) {
        const double first_slope = -sfi_section_weight(g) * (1 - sfi_section_at(g));
        real once = 0, twice = 0;
        for (int32_t station = 1; station <= SFI_STATIONS; station++) {
            const real part =
                sfi_station_weight(station) * at * sfi_section_cardinal(g, at * sfi_station_at(station));
            once += part;
            twice += part * at * (1 - sfi_station_at(station));
        }
        if (is_couple) {
            loads->turning[g] += value * (once + first_slope);
        } else {
            loads->bending[g][direction] += value * length * (twice + at * first_slope);
            loads->stretching[g][direction] += value * length * once;
        }
    }
}

static const real *properties_at(const sfi_element *element, int32_t station) {
    return element->property + sfi_station_set(station) * element->set_size;
}

static void add_load(sfi_rod *rod, const sfi_element *element, const sfi_load *load) {
    const sfi_load_form form = load->form;
    sfi_rod_loads *loads = &rod->loads[form.scaled];
    if (form.kind == SFI_LOAD_POINT) {
        add_point_load(rod->length, form.direction, load->value, load->at, loads);
        return;
    }
    for (int32_t station = 1; station <= SFI_STATIONS; station++) {
        const double at = sfi_station_at(station);
        real value = load->value * rod->length * sfi_station_weight(station);
        if (form.kind == SFI_LOAD_GRAVITY)
            value *= properties_at(element, station)[SFI_DENSITY] *
                     sfi_rod_section(rod, station - 1)->profile.area;
        else if (form.kind != SFI_LOAD_UNIFORM)
            value *= form.kind == SFI_LOAD_RISING ? at : 1 - at;
        if (form.station == 0 || form.station == station)
            add_point_load(rod->length, form.direction, value, at, loads);
    }
}

void sfi_rod_start(sfi_rod *rod, sfi_law law, const sfi_element *element, real member_length) {
    const real dx = element->x[1][0] - element->x[0][0], dy = element->x[1][1] - element->x[0][1];
    rod->length = real_sqrt(dx * dx + dy * dy);
    rod->per_length = 1 / rod->length;
    rod->axis[0] = dx / rod->length;
    rod->axis[1] = dy / rod->length;
    rod->flags.has_moderate_rotations = law == SFI_TIMBER_LAW;
    rod->moderate = rod->flags.has_moderate_rotations;
    rod->flags.is_prismatic = element->set_size == 0;
    /* A section takes the values of the nearest station: one found by extrapolation might not be valid. */
    for (int32_t g = 0; g < (rod->flags.is_prismatic ? 1 : SFI_SECTIONS); g++)
        sfi_describe_section(law, properties_at(element, g + 1), member_length, &rod->sections[g]);
    rod->flags.is_loaded = element->load_count > 0;
    if (rod->flags.is_loaded)
        rod->loads[0] = rod->loads[1] = (sfi_rod_loads){0};
    for (int32_t i = 0; i < element->load_count; i++)
        add_load(rod, element, &element->loads[i]);
}
