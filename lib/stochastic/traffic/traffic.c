/* Entering traffic. */
#include "stochastic/traffic/traffic.h"

#include <math.h>

/* The search for the worst place takes time as the square of the wheels. */
enum { MOST_WHEELS = 1000, MOST_PATH_POINTS = 10000 };

sfem_status sfem_traffic_create(sfem_context *context, sfem_traffic **traffic) {
    if (traffic)
        *traffic = NULL;
    if (!context)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(context, traffic);
    *traffic = sfi_arena_create_owner(context, sizeof **traffic);
    return *traffic ? SFEM_OK : SFEM_ERROR_MEMORY;
}

void sfem_traffic_destroy(sfem_traffic *traffic) {
    if (traffic)
        sfi_arena_release(&traffic->arena);
}

static sfem_status keep(sfem_traffic *traffic, double factor, const char *formula, sfi_amount *amount) {
    if (!isfinite(factor))
        return SFI_REFUSE(traffic->arena.context, "a number in traffic must be finite, not %g", factor);
    const char *copy = formula ? sfi_arena_string(&traffic->arena, formula) : NULL;
    if (formula && !copy)
        return SFEM_ERROR_MEMORY;
    *amount = (sfi_amount){factor, copy, true};
    return SFEM_OK;
}

static sfem_status keep_pair(sfem_traffic *traffic, double first_factor, const char *first_formula,
                             double second_factor, const char *second_formula, sfi_amount pair[2]) {
    sfi_amount first;
    SFI_TRY(keep(traffic, first_factor, first_formula, &first));
    SFI_TRY(keep(traffic, second_factor, second_formula, &pair[1]));
    pair[0] = first;
    return SFEM_OK;
}

sfem_status sfem_traffic_set_deck(sfem_traffic *traffic, int64_t count, const int64_t *elements) {
    if (!traffic)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(traffic->arena.context, count > 0 && count <= INT32_MAX && elements);
    int64_t *copy = sfi_arena_copy(&traffic->arena, elements, count, sizeof *copy);
    if (!copy)
        return SFEM_ERROR_MEMORY;
    traffic->deck = copy;
    traffic->deck_count = count;
    return SFEM_OK;
}

sfem_status sfem_traffic_add_wheel(sfem_traffic *traffic, double behind_factor, const char *behind_formula,
                                   double left_factor, const char *left_formula, double factor,
                                   const char *formula) {
    if (!traffic)
        return SFEM_ERROR_INPUT;
    if (traffic->wheels.count == MOST_WHEELS)
        return SFI_REFUSE(traffic->arena.context, "a vehicle has at most %d wheels", MOST_WHEELS);
    sfi_wheel_entry wheel;
    SFI_TRY(keep(traffic, behind_factor, behind_formula, &wheel.behind));
    SFI_TRY(keep(traffic, left_factor, left_formula, &wheel.left));
    SFI_TRY(keep(traffic, factor, formula, &wheel.load));
    SFI_TRY(SFI_RESERVE(&traffic->arena, traffic->wheels, 1));
    traffic->wheels.items[traffic->wheels.count++] = wheel;
    if (!traffic->ranges[SFI_RANGE_GAP][0].is_set)
        traffic->wheels_before_gap++;
    return SFEM_OK;
}

sfem_status sfem_traffic_add_gap(sfem_traffic *traffic, double low_factor, const char *low_formula,
                                 double high_factor, const char *high_formula) {
    if (!traffic)
        return SFEM_ERROR_INPUT;
    if (traffic->ranges[SFI_RANGE_GAP][0].is_set)
        return SFI_REFUSE(traffic->arena.context, "a vehicle has at most one variable spacing");
    return keep_pair(traffic, low_factor, low_formula, high_factor, high_formula,
                     traffic->ranges[SFI_RANGE_GAP]);
}

sfem_status sfem_traffic_add_path_point(sfem_traffic *traffic, double x_factor, const char *x_formula,
                                        double y_factor, const char *y_formula) {
    if (!traffic)
        return SFEM_ERROR_INPUT;
    if (traffic->path.count / 2 == MOST_PATH_POINTS)
        return SFI_REFUSE(traffic->arena.context, "a path has at most %d points", MOST_PATH_POINTS);
    SFI_TRY(SFI_RESERVE(&traffic->arena, traffic->path, 2));
    SFI_TRY(keep_pair(traffic, x_factor, x_formula, y_factor, y_formula,
                      traffic->path.items + traffic->path.count));
    traffic->path.count += 2;
    return SFEM_OK;
}

sfem_status sfem_traffic_set_number(sfem_traffic *traffic, sfem_traffic_number which, double factor,
                                    const char *formula) {
    if (!traffic)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(traffic->arena.context, (unsigned)which <= SFEM_TRAFFIC_LEVER);
    return keep(traffic, factor, formula, &traffic->numbers[which]);
}

sfem_status sfem_traffic_set_range(sfem_traffic *traffic, sfem_traffic_range which, double low_factor,
                                   const char *low_formula, double high_factor, const char *high_formula) {
    if (!traffic)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(traffic->arena.context, (unsigned)which <= SFEM_RANGE_LANE);
    return keep_pair(traffic, low_factor, low_formula, high_factor, high_formula, traffic->ranges[which]);
}

sfem_status sfem_traffic_set_travel(sfem_traffic *traffic, sfem_travel travel) {
    if (!traffic)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(traffic->arena.context, (unsigned)travel <= SFEM_TRAVEL_BACKWARD);
    traffic->travel = travel;
    return SFEM_OK;
}

sfem_status sfem_traffic_set_off_deck(sfem_traffic *traffic, sfem_off_deck rule) {
    if (!traffic)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(traffic->arena.context, (unsigned)rule <= SFEM_OFF_DECK_CANTILEVER);
    traffic->off_deck = rule;
    return SFEM_OK;
}

sfem_status sfem_traffic_set_sharing(sfem_traffic *traffic, sfem_sharing sharing) {
    if (!traffic)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(traffic->arena.context, (unsigned)sharing <= SFEM_SHARE_TO_NODES);
    traffic->sharing = sharing;
    return SFEM_OK;
}

sfem_status sfem_traffic_set_worst(sfem_traffic *traffic, const char *response, sfem_extreme extreme) {
    if (!traffic)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(traffic->arena.context, (unsigned)extreme <= SFEM_EXTREME_MINIMUM);
    const char *copy = response ? sfi_arena_string(&traffic->arena, response) : NULL;
    if (response && !copy)
        return SFEM_ERROR_MEMORY;
    traffic->response = copy;
    traffic->extreme = extreme;
    return SFEM_OK;
}

static void copy_text(sfi_arena *arena, const char **text) {
    if (*text)
        *text = sfi_arena_string(arena, *text);
}

static void copy_formulas(sfi_arena *arena, int64_t count, sfi_amount *amounts) {
    for (int64_t i = 0; i < count; i++)
        copy_text(arena, &amounts[i].formula);
}

sfem_status sfi_copy_traffic(sfi_arena *arena, const sfem_traffic *traffic, sfem_traffic **copy) {
    sfem_traffic *made = *copy = sfi_arena_copy(arena, traffic, 1, sizeof *traffic);
    if (!made)
        return SFEM_ERROR_MEMORY;
    arena->failed = false; /* an earlier call's failure is over */
    made->arena = (sfi_arena){.context = arena->context};
    made->deck = sfi_arena_copy(arena, made->deck, made->deck_count, sizeof *made->deck);
    made->wheels.items =
        sfi_arena_copy(arena, made->wheels.items, made->wheels.count, sizeof(sfi_wheel_entry));
    made->path.items = sfi_arena_copy(arena, made->path.items, made->path.count, sizeof(sfi_amount));
    if (arena->failed)
        return SFEM_ERROR_MEMORY;
    for (int64_t i = 0; i < made->wheels.count; i++) {
        copy_text(arena, &made->wheels.items[i].behind.formula);
        copy_text(arena, &made->wheels.items[i].left.formula);
        copy_text(arena, &made->wheels.items[i].load.formula);
    }
    copy_formulas(arena, made->path.count, made->path.items);
    copy_formulas(arena, SFI_TRAFFIC_NUMBERS, made->numbers);
    for (int32_t i = 0; i < SFI_TRAFFIC_RANGES; i++)
        copy_formulas(arena, 2, made->ranges[i]);
    copy_text(arena, &made->response);
    return arena->failed ? SFEM_ERROR_MEMORY : SFEM_OK;
}

static sfem_status visit_amounts(int64_t count, const sfi_amount *amounts, sfi_formula_visitor *visit,
                                 void *user) {
    for (int64_t i = 0; i < count; i++)
        if (amounts[i].formula)
            SFI_TRY(visit(user, amounts[i].formula));
    return SFEM_OK;
}

sfem_status sfi_visit_places(const sfem_traffic *traffic, sfi_formula_visitor *visit, void *user) {
    for (int64_t i = 0; i < traffic->wheels.count; i++) {
        SFI_TRY(visit_amounts(1, &traffic->wheels.items[i].behind, visit, user));
        SFI_TRY(visit_amounts(1, &traffic->wheels.items[i].left, visit, user));
    }
    for (int32_t i = 0; i < SFI_TRAFFIC_NUMBERS; i++)
        if (i != SFEM_TRAFFIC_LANE_LOAD)
            SFI_TRY(visit_amounts(1, &traffic->numbers[i], visit, user));
    for (int32_t i = 0; i < SFI_TRAFFIC_RANGES; i++)
        SFI_TRY(visit_amounts(2, traffic->ranges[i], visit, user));
    return visit_amounts(traffic->path.count, traffic->path.items, visit, user);
}
