/* Tells the user where traffic stands. */
#include "stochastic/traffic/stance.h"

#include <inttypes.h>
#include <string.h>

enum { NUMBERS = SFEM_PLACEMENT_LANE_EFFECT + 1, MOST_LENGTHS_TOLD = 8 };

struct sfem_placement {
    sfi_arena arena;
    double numbers[NUMBERS];
    int64_t lane_count;
    double *lane;
    char description[SFI_MESSAGE_SIZE];
};

typedef struct sentence {
    const sfem_context *context;
    char *text;
    size_t size;
} sentence;

static SFI_PRINTF(2) void say(const sentence *self, const char *format, ...) {
    const size_t used = strlen(self->text);
    va_list arguments;
    va_start(arguments, format);
    sfi_format_list(self->context, self->text + used, self->size - used, format, arguments);
    va_end(arguments);
}

static void reference_point(const sfi_stance *stance, double xy[2]) {
    double point[2];
    sfi_leg_point(sfi_leg_at(&stance->route, stance->pose.station), stance->pose.station, stance->pose.offset,
                  point);
    sfi_from_frame(stance->deck.axis, point, xy);
}

/* Hides the nudge past a jump at zero. */
static double shown(const sfi_stance *stance, double length) {
    return fabs(length) <= 2 * stance->deck.nudge ? 0 : length;
}

void sfi_describe_stance(const sfi_stance *stance, char *text, size_t size) {
    const sfem_traffic *traffic = stance->route.traffic;
    const sfi_pose *pose = &stance->pose;
    const sentence out = {stance->arena->context, text, size};
    *text = '\0';
    if (traffic->response)
        say(&out, "for the %s of %.80s on the mean structure, which it changes by %.7g, it ",
            stance->sign > 0 ? "maximum" : "minimum", traffic->response,
            stance->vehicle_effect + stance->lane_effect + 0.0);
    say(&out, "stands at offset %.7g", shown(stance, pose->offset));
    if (traffic->wheels.count > 0) {
        double xy[2];
        reference_point(stance, xy);
        say(&out, "; the vehicle is at station %.7g (x %.7g, y %.7g), going %s", shown(stance, pose->station),
            shown(stance, xy[0]), shown(stance, xy[1]), pose->direction > 0 ? "forward" : "backward");
        if (traffic->ranges[SFI_RANGE_GAP][0].is_set)
            say(&out, ", with a spacing of %.7g", pose->gap);
        say(&out, ", with %" PRId64 " of %" PRId64 " wheels on the deck", stance->wheels_carried,
            traffic->wheels.count);
    }
    if (sfi_has_lane(traffic))
        say(&out, "; the lane load covers %s", stance->lane.count > 0 ? "stations" : "nothing");
    for (int64_t i = 0; i < sfi_smaller(stance->lane.count / 2, MOST_LENGTHS_TOLD); i++)
        say(&out, "%s %.7g to %.7g", i > 0 ? "," : "", shown(stance, stance->lane.items[2 * i]),
            shown(stance, stance->lane.items[2 * i + 1]));
    if (stance->lane.count / 2 > MOST_LENGTHS_TOLD)
        say(&out, " and %" PRId64 " more lengths", stance->lane.count / 2 - MOST_LENGTHS_TOLD);
}

static sfem_status fill_placement(sfi_prepared *prepared, const sfem_problem *problem,
                                  const sfem_traffic *traffic, sfem_placement *made) {
    sfi_stance stance;
    SFI_TRY(sfi_prepare_for_traffic(prepared, problem));
    SFI_TRY(sfi_place_traffic(&prepared->arena, prepared, traffic, &stance));
    reference_point(&stance, made->numbers + SFEM_PLACEMENT_X);
    made->numbers[SFEM_PLACEMENT_STATION] = stance.pose.station;
    made->numbers[SFEM_PLACEMENT_OFFSET] = stance.pose.offset;
    made->numbers[SFEM_PLACEMENT_DIRECTION] = stance.pose.direction;
    made->numbers[SFEM_PLACEMENT_GAP] = stance.pose.gap;
    made->numbers[SFEM_PLACEMENT_WHEELS_CARRIED] = (double)stance.wheels_carried;
    made->numbers[SFEM_PLACEMENT_VEHICLE_EFFECT] = stance.vehicle_effect;
    made->numbers[SFEM_PLACEMENT_LANE_EFFECT] = stance.lane_effect;
    sfi_describe_stance(&stance, made->description, sizeof made->description);
    made->lane_count = stance.lane.count / 2;
    made->lane = sfi_arena_copy(&made->arena, stance.lane.items, stance.lane.count, sizeof(double));
    return made->lane ? SFEM_OK : SFEM_ERROR_MEMORY;
}

sfem_status sfem_placement_create(const sfem_problem *problem, const sfem_traffic *traffic,
                                  sfem_placement **placement) {
    if (placement)
        *placement = NULL;
    if (!problem)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(problem->arena.context, traffic && placement);
    *placement = sfi_arena_create_owner(problem->arena.context, sizeof **placement);
    if (!*placement)
        return SFEM_ERROR_MEMORY;
    sfi_prepared prepared = {0};
    const sfem_status status = fill_placement(&prepared, problem, traffic, *placement);
    sfi_prepared_release(&prepared);
    if (status != SFEM_OK) {
        sfem_placement_destroy(*placement);
        *placement = NULL;
    }
    return status;
}

void sfem_placement_destroy(sfem_placement *placement) {
    if (placement)
        sfi_arena_release(&placement->arena);
}

sfem_status sfem_placement_get_number(const sfem_placement *placement, sfem_placement_number which,
                                      double *value) {
    if (!placement)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(placement->arena.context, (unsigned)which <= SFEM_PLACEMENT_LANE_EFFECT && value);
    *value = placement->numbers[which];
    return SFEM_OK;
}

sfem_status sfem_placement_get_lane(const sfem_placement *placement, int64_t *count,
                                    const double **stations) {
    if (!placement)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(placement->arena.context, count && stations);
    *count = placement->lane_count;
    *stations = placement->lane;
    return SFEM_OK;
}

sfem_status sfem_placement_get_description(const sfem_placement *placement, const char **text) {
    if (!placement)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(placement->arena.context, text);
    *text = placement->description;
    return SFEM_OK;
}
