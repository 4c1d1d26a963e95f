#include "stochastic/traffic/route.h"

#include "stochastic/constants.h"
#include "stochastic/prepared.h"

#include <inttypes.h>
#include <math.h>

/* Products of three such numbers are still finite. */
static const double largest_number = 1e100;

typedef struct evaluation {
    sfi_arena *arena;
    const sfi_prepared *prepared;
} evaluation;

static sfem_status evaluate(const evaluation *self, sfi_amount amount, sfem_scope scope, double *value) {
    const sfem_problem *problem = self->prepared->problem;
    *value = amount.factor;
    if (amount.formula) {
        sfi_expression formula;
        SFI_TRY(sfi_parse_in_scope(self->arena, problem, amount.formula, scope, &formula));
        const double **arguments = SFI_NEW(self->arena, const double *, formula.symbol_count);
        double *work = SFI_NEW(self->arena, double, formula.depth);
        if (!arguments || !work)
            return SFEM_ERROR_MEMORY;
        for (int32_t i = 0; i < formula.symbol_count; i++) {
            const bool is_constant = sfi_kind_of(formula.symbols[i]) == SFI_SYMBOL_CONSTANT;
            arguments[i] = (is_constant ? problem->constant_values.items : self->prepared->means) +
                           sfi_index_of(formula.symbols[i]);
        }
        *value *= *sfi_expression_evaluate(&formula, 1, arguments, work);
        if (isnan(*value))
            return sfi_refuse_value(self->arena->context, &formula);
    }
    return fabs(*value) <= largest_number
               ? SFEM_OK
               : SFI_REFUSE(self->arena->context, "the value %g is too large, or not a number", *value);
}

static sfem_status evaluate_pair(const evaluation *self, const sfi_amount pair[2], double values[2]) {
    SFI_TRY(evaluate(self, pair[0], SFEM_SCOPE_PARAMETER, &values[0]));
    return evaluate(self, pair[1], SFEM_SCOPE_PARAMETER, &values[1]);
}

static sfem_status evaluate_wheel(const evaluation *self, const sfi_wheel_entry *entry, sfi_wheel *wheel) {
    SFI_TRY(evaluate(self, entry->behind, SFEM_SCOPE_PARAMETER, &wheel->behind));
    SFI_TRY(evaluate(self, entry->left, SFEM_SCOPE_PARAMETER, &wheel->left));
    return evaluate(self, entry->load, SFEM_SCOPE_NODE, &wheel->load);
}

static sfem_status evaluate_ranges(const evaluation *self, sfi_route *route) {
    static const char *const names[] = {"the station", "the offset", "the lane's length",
                                        "the variable spacing"};
    sfem_context *context = self->arena->context;
    const sfem_traffic *traffic = route->traffic;
    for (int32_t i = 0; i < SFI_TRAFFIC_RANGES; i++) {
        double *range = route->ranges[i];
        SFI_TRY_AT(context, evaluate_pair(self, traffic->ranges[i], range), "%s", names[i]);
        if (range[0] > range[1])
            return SFI_REFUSE(context, "%s runs from %g to %g: give the lower end first", names[i], range[0],
                              range[1]);
        if (!traffic->ranges[i][0].is_set &&
            (i == SFEM_RANGE_LANE || (i == SFEM_RANGE_STATION && traffic->response))) {
            range[0] = -INFINITY;
            range[1] = INFINITY;
        }
        if (range[0] < range[1] && i != SFEM_RANGE_LANE && !traffic->response)
            return SFI_REFUSE(context, "%s is a range: name the response that it is to make worst", names[i]);
    }
    return SFEM_OK;
}

/* Right angles are exact, so that a load along one axis has no part along the other. */
static void unit_vector(double degrees, double vector[2]) {
    const double angle = fmod(degrees, 360) * (M_PI / 180);
    vector[0] = fabs(cos(angle)) < 1e-15 ? 0 : cos(angle);
    vector[1] = fabs(sin(angle)) < 1e-15 ? 0 : sin(angle);
}

static double direction_between(const double *from, const double *to, double along[2]) {
    const double length = hypot(to[0] - from[0], to[1] - from[1]);
    for (int32_t i = 0; i < 2; i++)
        along[i] = (to[i] - from[i]) / length;
    return length;
}

static sfem_status lay_path(const evaluation *self, const double *numbers, sfi_route *route) {
    sfem_context *context = self->arena->context;
    const sfem_traffic *traffic = route->traffic;
    const int64_t count = traffic->path.count / 2;
    if (count > 1 && traffic->numbers[SFEM_TRAFFIC_HEADING].is_set)
        return SFI_REFUSE(context, "a path of several points takes no heading");
    route->leg_count = sfi_larger(count - 1, 1);
    route->legs = SFI_NEW(self->arena, sfi_leg, route->leg_count);
    double *points = SFI_NEW(self->arena, double, 2 * (route->leg_count + 1));
    if (!route->legs || !points)
        return SFEM_ERROR_MEMORY;
    for (int64_t i = 0; i < count; i++)
        SFI_TRY_AT(context, evaluate_pair(self, traffic->path.items + 2 * i, points + 2 * i),
                   "point %" PRId64 " of the path", i + 1);
    double along[2];
    unit_vector(numbers[SFEM_TRAFFIC_HEADING], along);
    unit_vector(numbers[SFEM_TRAFFIC_HEADING], route->axis);
    if (traffic->numbers[SFEM_TRAFFIC_LEVER].is_set)
        unit_vector(numbers[SFEM_TRAFFIC_LEVER] - 90, route->axis);
    else if (count > 1 && direction_between(points, points + 2 * (count - 1), route->axis) == 0)
        return SFI_REFUSE(context, "the path ends where it starts");
    double station = 0;
    for (int64_t i = 0; i < route->leg_count; i++) {
        const double *start = points + 2 * i;
        const double length = count > 1 ? direction_between(start, start + 2, along) : 1;
        if (length == 0)
            return SFI_REFUSE(context, "points %" PRId64 " and %" PRId64 " of the path are the same", i + 1,
                              i + 2);
        sfi_leg *leg = &route->legs[i];
        sfi_to_frame(route->axis, along[0], along[1], leg->along);
        sfi_to_frame(route->axis, start[0] - station * along[0], start[1] - station * along[1], leg->origin);
        leg->from = i > 0 ? station : -INFINITY;
        station += length;
        leg->to = i + 1 < route->leg_count ? station : INFINITY;
    }
    return SFEM_OK;
}

sfem_status sfi_route_create(sfi_arena *arena, const sfi_prepared *prepared, const sfem_traffic *traffic,
                             sfi_route *route) {
    static const char *const names[] = {"the lane's load", "the lane's width", "the heading", "the lever"};
    const evaluation self = {arena, prepared};
    *route = (sfi_route){.traffic = traffic, .wheels = SFI_NEW(arena, sfi_wheel, traffic->wheels.count)};
    if (!route->wheels)
        return SFEM_ERROR_MEMORY;
    for (int64_t i = 0; i < traffic->wheels.count; i++)
        SFI_TRY_AT(arena->context, evaluate_wheel(&self, &traffic->wheels.items[i], &route->wheels[i]),
                   "wheel %" PRId64, i + 1);
    double numbers[SFI_TRAFFIC_NUMBERS];
    for (int32_t i = 0; i < SFI_TRAFFIC_NUMBERS; i++)
        SFI_TRY_AT(arena->context,
                   evaluate(&self, traffic->numbers[i],
                            i == SFEM_TRAFFIC_LANE_LOAD ? SFEM_SCOPE_NODE : SFEM_SCOPE_PARAMETER,
                            &numbers[i]),
                   "%s", names[i]);
    route->lane_load = numbers[SFEM_TRAFFIC_LANE_LOAD];
    route->lane_width = numbers[SFEM_TRAFFIC_LANE_WIDTH];
    if (route->lane_width < 0)
        return SFI_REFUSE(arena->context, "the lane's width cannot be %g", route->lane_width);
    SFI_TRY(evaluate_ranges(&self, route));
    return lay_path(&self, numbers, route);
}

const sfi_leg *sfi_leg_at(const sfi_route *route, double station) {
    int64_t low = 0;
    for (int64_t high = route->leg_count - 1; low < high;) {
        const int64_t middle = (low + high) / 2;
        if (station < route->legs[middle].to)
            high = middle;
        else
            low = middle + 1;
    }
    return &route->legs[low];
}
