/* A rod's inner unknowns are eliminated within its own matrix, from the last to the first, by code of fixed
 * size. What is left of it joins the sparse matrix of the outer unknowns. */
#include "fe/nonlinear/bundle.h"
#include "fe/nonlinear/measures.h"

#include <stddef.h>
#include <string.h>

#define EACH SFI_EACH_UNKNOWN

enum { ALL = SFI_ROD_UNKNOWNS, NODAL = SFI_ROD_NODAL, INNER = SFI_ROD_INNER, WIDTH = SFI_WIDTH };

static inline int64_t entry(int64_t i, int64_t j) { return j * (j + 1) / 2 + i; }

/* A bundle is named by its first rod. */
static inline int32_t lanes_of(const sfi_nonlinear_plan *plan, int32_t first) {
    return plan->rod_count - first < WIDTH ? plan->rod_count - first : WIDTH;
}

static inline const real *matrix_of(const double *matrix, int64_t first) {
    return (const real *)(matrix + SFI_ROD_ENTRIES * first);
}

static inline double sum_of_lanes(real x) {
    double sum = 0;
    for (int32_t lane = 0; lane < WIDTH; lane++)
        sum += real_lane(x, lane);
    return sum;
}

/* Unknowns from `end` on are taken as zero. */
static inline void gather(const sfi_nonlinear_plan *plan, int32_t first, const double *x, int32_t end,
                          real *part) {
    EACH(i, NODAL) part[i] = real_from(0);
    for (int32_t lane = 0, lanes = lanes_of(plan, first); lane < lanes; lane++) {
        const int32_t *unknowns = plan->rods[first + lane].unknowns;
        EACH(i, NODAL) {
            if (unknowns[i] < end)
                ((double *)part)[WIDTH * i + lane] = x[unknowns[i]];
        }
    }
    EACH(i, INNER) memcpy(&part[NODAL + i], x + (int64_t)INNER * first + WIDTH * i, sizeof(real));
}

static inline void scatter_nodal(const sfi_nonlinear_plan *plan, int32_t first, const real *part, int32_t end,
                                 double *y) {
    for (int32_t lane = 0, lanes = lanes_of(plan, first); lane < lanes; lane++) {
        const int32_t *unknowns = plan->rods[first + lane].unknowns;
        EACH(i, NODAL) {
            if (unknowns[i] < end)
                y[unknowns[i]] += ((const double *)part)[WIDTH * i + lane];
        }
    }
}

static inline real *inner_of(double *x, int64_t first) { return (real *)(x + INNER * first); }

static void scatter(const sfi_nonlinear_plan *plan, int32_t first, const real *part, int32_t end, double *y) {
    EACH(i, INNER) inner_of(y, first)[i] += part[NODAL + i];
    scatter_nodal(plan, first, part, end, y);
}

static void pack(void *bundles, int32_t place, const void *rod, sfi_rod_flags flags) {
    sfi_rod *bundle = (sfi_rod *)bundles + place / WIDTH;
    const int32_t lane = place % WIDTH;
    for (size_t i = 0; i < offsetof(sfi_rod, flags) / sizeof(real); i++)
        memcpy((char *)bundle + (WIDTH * i + lane) * sizeof(double), (const char *)rod + i * sizeof(double),
               sizeof(double));
    if (lane == 0)
        bundle->flags = flags;
    bundle->flags.has_moderate_rotations &= flags.has_moderate_rotations;
    bundle->flags.is_prismatic &= flags.is_prismatic;
    bundle->flags.is_loaded |= flags.is_loaded;
}

static void find_product(const real *k, const real *x, real *product) {
    EACH(j, ALL) {
        product[j] = k[entry(j, j)] * x[j];
        EACH(i, j) {
            product[j] += k[entry(i, j)] * x[i];
            product[i] += k[entry(i, j)] * x[j];
        }
    }
}

static double add_support_rate(const sfi_nonlinear_plan *plan, int32_t first, const sfi_rod_assembly *work) {
    real moves[ALL], scaled[ALL], forces[ALL], energy = real_from(0);
    gather(plan, first, work->moves[0], plan->unknown_count, moves);
    gather(plan, first, work->moves[1], plan->unknown_count, scaled);
    for (int32_t i = 0; i < ALL; i++)
        moves[i] = work->growth.constant * moves[i] + work->growth.scaled * scaled[i];
    find_product(matrix_of(work->matrix, first), moves, forces);
    scatter(plan, first, forces, plan->unknown_count, work->rate);
    for (int32_t i = 0; i < NODAL; i++)
        energy += forces[i] * moves[i];
    return sum_of_lanes(energy);
}

static double assemble(const sfi_nonlinear_plan *plan, const void *bundles, const sfi_rod_assembly *work) {
    double move_energy = 0;
    const sfi_rod *rod = bundles;
    for (int32_t first = 0; first < plan->rod_count; first += WIDTH, rod++) {
        real u[ALL], forces[ALL];
        sfi_rod_shape shape;
        gather(plan, first, work->u, plan->unknown_count, u);
        sfi_rod_deform(rod, u, &shape);
        sfi_rod_forces(rod, &shape, work->loads, forces,
                       (real *)(work->matrix + (int64_t)SFI_ROD_ENTRIES * first));
        scatter(plan, first, forces, plan->unknown_count, work->residual);
        if (rod->flags.is_loaded) {
            sfi_rod_load_rate(rod, &shape, work->growth, forces);
            scatter(plan, first, forces, plan->unknown_count, work->rate);
        }
        if (plan->has_moved_rods)
            move_energy += add_support_rate(plan, first, work);
    }
    return move_energy;
}

static void read_rods(const sfi_nonlinear_plan *plan, const void *bundles, const double *u, double *gauges,
                      sfi_reading *readings) {
    const sfi_rod *rod = bundles;
    for (int32_t first = 0; first < plan->rod_count; first += WIDTH, rod++) {
        real own[ALL], gauge[SFI_GAUGES], measures[3][SFI_SECTIONS], risk = real_from(0);
        sfi_rod_shape shape;
        gather(plan, first, u, plan->unknown_count, own);
        sfi_rod_deform(rod, own, &shape);
        for (int32_t g = 0; g < SFI_SECTIONS; g++) {
            const real rise =
                sfi_rod_curvature(rod, &shape, g) * sfi_rod_section(rod, g)->profile.levels[SFI_MAX_LAYERS];
            gauge[2 * g] = shape.mean_strain + shape.c[g] + rise;
            gauge[2 * g + 1] = shape.mean_strain + shape.c[g] - rise;
            measures[0][g] = sfi_rod_measure(rod, &shape, SFEM_FAILURE_FRACTURE, g);
            measures[1][g] = sfi_rod_measure(rod, &shape, SFEM_FAILURE_ROTATION, g);
            measures[2][g] = sfi_rod_measure(rod, &shape, SFEM_FAILURE_SQUASH, g);
            risk += sfi_rod_risk(rod, &shape, g);
        }
        gauge[SFI_EDGES] = shape.turn + sfi_rod_slope(&shape, real_from(0));
        gauge[SFI_EDGES + 1] = shape.turn + sfi_rod_slope(&shape, real_from(1));
        gauge[SFI_EDGES + 2] = shape.turn;
        for (int32_t lane = 0, lanes = lanes_of(plan, first); lane < lanes; lane++) {
            sfi_reading *reading = &readings[first + lane];
            EACH(i, SFI_GAUGES) gauges[(int64_t)SFI_GAUGES * (first + lane) + i] = real_lane(gauge[i], lane);
            EACH(g, SFI_SECTIONS) {
                reading->fracture[g] = real_lane(measures[0][g], lane);
                reading->rotation[g] = real_lane(measures[1][g], lane);
                reading->squash[g] = real_lane(measures[2][g], lane);
            }
            reading->risk = real_lane(risk, lane);
            reading->mean_strain = real_lane(shape.mean_strain, lane);
        }
    }
}

/* Each eliminated column is left holding its multipliers, and 1 / pivot on the diagonal. Returns the number
 * of negative pivots in each lane. */
static inline real condense_bundle(const real *restrict k, real *restrict factor) {
    real pivots[ALL], negative = real_from(0);
    EACH(step, ALL) {
        const int64_t j = ALL - 1 - step, done = step < INNER ? step : INNER;
        real column[ALL];
        EACH(i, j + 1) column[i] = k[entry(i, j)];
        EACH(earlier, done) {
            const int64_t p = ALL - 1 - earlier;
            const real share = factor[entry(j, p)] * pivots[p];
            EACH(i, j + 1) column[i] -= factor[entry(i, p)] * share;
        }
        if (j >= NODAL) {
            pivots[j] = column[j];
            negative += real_if_less(pivots[j], real_from(0), real_from(1), real_from(0));
            column[j] = 1 / pivots[j];
            EACH(i, j) column[i] *= column[j];
        }
        EACH(i, j + 1) factor[entry(i, j)] = column[i];
    }
    return negative;
}

static int32_t condense(const sfi_nonlinear_plan *plan, const double *matrix, double *factor) {
    double *outer = factor + plan->outer_start;
    real negative = real_from(0);
    for (int32_t first = 0; first < plan->rod_count; first += WIDTH) {
        double *k = factor + (int64_t)SFI_ROD_ENTRIES * first;
        negative += condense_bundle(matrix_of(matrix, first), (real *)k);
        for (int32_t lane = 0, lanes = lanes_of(plan, first); lane < lanes; lane++) {
            if (!isfinite(k[lane])) /* as any zero pivot has made it */
                return -1;
            const int32_t *entries = plan->rods[first + lane].entries;
            for (int64_t i = 0; i < SFI_ROD_NODAL_ENTRIES; i++)
                outer[entries[i]] += k[WIDTH * i + lane];
        }
    }
    return (int32_t)sum_of_lanes(negative);
}

static void eliminate(const sfi_nonlinear_plan *plan, const double *factor, double *x) {
    for (int32_t first = 0; first < plan->rod_count; first += WIDTH) {
        const real *k = matrix_of(factor, first);
        real part[ALL], *inner = inner_of(x, first);
        EACH(i, ALL) part[i] = i < NODAL ? real_from(0) : inner[i - NODAL];
        EACH(step, INNER) {
            const int64_t p = ALL - 1 - step;
            EACH(i, p) part[i] -= k[entry(i, p)] * part[p];
            inner[p - NODAL] = part[p] * k[entry(p, p)];
        }
        scatter_nodal(plan, first, part, plan->free_count, x);
    }
}

static void recover(const sfi_nonlinear_plan *plan, const double *factor, double *x) {
    for (int32_t first = 0; first < plan->rod_count; first += WIDTH) {
        const real *k = matrix_of(factor, first);
        real part[ALL];
        gather(plan, first, x, plan->free_count, part);
        EACH(step, INNER) {
            const int64_t p = NODAL + step;
            real value = part[p];
            EACH(i, p) value -= k[entry(i, p)] * part[i];
            inner_of(x, first)[step] = part[p] = value;
        }
    }
}

static void multiply(const sfi_nonlinear_plan *plan, const double *matrix, const double *x, double *y) {
    for (int32_t first = 0; first < plan->rod_count; first += WIDTH) {
        real part[ALL], product[ALL];
        gather(plan, first, x, plan->free_count, part);
        find_product(matrix_of(matrix, first), part, product);
        scatter(plan, first, product, plan->free_count, y);
    }
}

static double energy(const sfi_nonlinear_plan *plan, const double *matrix, const double *x) {
    real total = real_from(0);
    for (int32_t first = 0; first < plan->rod_count; first += WIDTH) {
        const real *k = matrix_of(matrix, first);
        real part[ALL];
        gather(plan, first, x, plan->free_count, part);
        EACH(j, ALL) {
            real sum = 0.5 * k[entry(j, j)] * part[j];
            EACH(i, j) sum += k[entry(i, j)] * part[i];
            total += sum * part[j];
        }
    }
    return 2 * sum_of_lanes(total);
}

const sfi_bundle_kernel SFI_VARIANT(sfi_bundle_kernel) = {
    sizeof(sfi_rod), pack, assemble, read_rods, condense, eliminate, recover, multiply, energy};
