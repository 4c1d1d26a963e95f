/* The candidates for a polynomial of degree p: products whose degrees k_i satisfy
 *
 *   (sum k_i^q)^(1/q) <= p
 *
 * with q = 1 if there is room, and otherwise q = 3/4 (hyperbolic truncation), which drops high interactions.
 * If they are still too many, only the coordinates that matter most interact. */
#include "reliability/surface/fit.h"

#include <math.h>

typedef struct listing {
    const sfi_basis *basis;
    const int32_t *ranking;
    double costs[SFI_HIGHEST_DEGREE + 1];
    int32_t degree;
    sfi_term *terms;
    int64_t count, room;
} listing;

/* Adds the products of `term` with coordinates ranked from `first` to before `end`. False if room runs out.
 */
static bool extend(listing *self, const sfi_term *term, int64_t first, int64_t end, double left) {
    for (int64_t rank = first; rank < end && left > 0.999; rank++) {
        const int32_t i = self->ranking[rank];
        sfi_term longer = *term;
        longer.coordinates[longer.count++] = i;
        for (int32_t k = 1; k <= self->degree && k <= self->basis->each[i]->degree; k++) {
            if (self->costs[k] > left + 1e-9)
                break;
            longer.degrees[term->count] = k;
            if (term->count > 0 && self->count == self->room)
                return false;
            if (term->count > 0)
                self->terms[self->count++] = longer;
            if (longer.count < SFI_MOST_FACTORS &&
                !extend(self, &longer, rank + 1, end, left - self->costs[k]))
                return false;
        }
    }
    return true;
}

static bool add_interactions(listing *self, double q, int64_t coordinates) {
    const int64_t before = self->count;
    for (int32_t k = 1; k <= self->degree; k++)
        self->costs[k] = pow(k, q);
    if (extend(self, &(sfi_term){0}, 0, coordinates, self->costs[self->degree]))
        return true;
    self->count = before;
    return false;
}

int64_t sfi_list_terms(const sfi_basis *basis, const int32_t *ranking, int32_t degree, bool crosses,
                       int64_t room, sfi_term *terms) {
    listing self = {basis, ranking, .degree = degree, .terms = terms, .count = 1, .room = room};
    terms[0] = (sfi_term){0};
    for (int32_t k = 1; k <= degree; k++)
        for (int64_t rank = 0; rank < basis->dimension; rank++)
            if (k <= basis->each[ranking[rank]]->degree && self.count < (k <= 2 ? room : room - room / 4))
                terms[self.count++] = (sfi_term){1, {ranking[rank]}, {k}};
    if (!crosses || add_interactions(&self, 1, basis->dimension))
        return self.count;
    int64_t coordinates = basis->dimension;
    while (!add_interactions(&self, degree > 2 ? 0.75 : 1, coordinates))
        coordinates -= 1 + coordinates / 16;
    return self.count;
}
