"""Vehicles and lane loads. docs/traffic.md has the rules."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import KW_ONLY, dataclass
from typing import Any, Literal, TypeAlias

from . import _api
from ._context import Context, Handle
from ._convert import Number, Reals, copied, member, number, wrong_type
from ._errors import InputError
from ._structure import Selection, Structure

Range: TypeAlias = Number | tuple[Number, Number]


@dataclass(frozen=True)
class Wheel:
    """A downward load, at a distance behind the vehicle's reference point and to its left."""

    load: Number
    behind: Number = 0.0
    left: Number = 0.0


@dataclass(frozen=True)
class Gap:
    """A variable spacing: the wheels after it lie further back by any distance in this range."""

    low: Number
    high: Number


@dataclass(frozen=True, eq=False)
class Traffic:
    """A vehicle, a lane load or both, on the elements of a deck.

    It follows a `path` of (x, y) points; with fewer than two, `heading` gives its direction in degrees from x.
    A station is a distance along the path, and an offset one to its left. Each is a number, or a range to
    search for the place where the response `worst` is most `extreme`. `lane` is the range of stations that
    `lane_load`, per length, may cover.
    """

    deck: Selection
    wheels: Sequence[Wheel | Gap] = ()
    _: KW_ONLY
    lane_load: Number | None = None
    lane_width: Number | None = None
    lane: tuple[Number, Number] | None = None
    path: Sequence[Sequence[Number]] = ()
    heading: Number | None = None
    station: Range | None = None
    offset: Range | None = None
    worst: str | None = None
    extreme: Literal["either", "maximum", "minimum"] = "either"
    travel: Literal["either", "forward", "backward"] = "either"
    off_deck: Literal["refuse", "ignore", "edge", "cantilever"] = "refuse"
    share_to: Literal["members", "nodes"] = "members"
    lever: Number | None = None

    @contextmanager
    def _made_in(self, model: Structure) -> Iterator[Handle]:
        context, deck = model._context, model.elements(self.deck)
        with context.temporary("sfem_traffic_create", context.pointer) as traffic:
            context.call("sfem_traffic_set_deck", traffic, len(deck), deck)
            for function, *arguments in self._settings():
                context.call(function, traffic, *arguments)
            yield traffic

    def _settings(self) -> Iterator[tuple[Any, ...]]:
        for each in self.wheels:
            if isinstance(each, Gap):
                yield "sfem_traffic_add_gap", *pair((each.low, each.high), "a gap")
            elif isinstance(each, Wheel):
                place = pair((each.behind, each.left), "a wheel's place")
                yield (
                    "sfem_traffic_add_wheel",
                    *place,
                    *number(each.load, "a wheel's load"),
                )
            else:
                raise wrong_type("each of wheels", "a Wheel or a Gap", each)
        for point in self.path:
            yield "sfem_traffic_add_path_point", *pair(point, "a point of the path")
        for which in _api.TrafficNumber:
            name = which.name.removeprefix("TRAFFIC_").lower()
            if (value := getattr(self, name)) is not None:
                yield "sfem_traffic_set_number", which, *number(value, name)
        for span in _api.TrafficRange:
            name = span.name.removeprefix("RANGE_").lower()
            if (value := getattr(self, name)) is not None:
                ends = value if isinstance(value, tuple | list) else (value, value)
                yield "sfem_traffic_set_range", span, *pair(ends, name)
        yield (
            "sfem_traffic_set_travel",
            member(self.travel, "travel", _api.Travel, "TRAVEL_"),
        )
        yield (
            "sfem_traffic_set_off_deck",
            member(self.off_deck, "off_deck", _api.OffDeck, "OFF_DECK_"),
        )
        yield (
            "sfem_traffic_set_sharing",
            member(self.share_to, "share_to", _api.Sharing, "SHARE_TO_"),
        )
        yield (
            "sfem_traffic_set_worst",
            self.worst,
            member(self.extreme, "extreme", _api.Extreme, "EXTREME_"),
        )


def pair(values: Sequence[Number], what: str) -> tuple[Any, ...]:
    if isinstance(values, str) or len(values) != 2:
        raise InputError(f"{what} must have two numbers")
    return *number(values[0], what), *number(values[1], what)


@dataclass(frozen=True, eq=False)
class Placement:
    """Where traffic stands. Effects are on its `worst` response, at the means."""

    description: str
    station: float
    offset: float
    x: float
    y: float
    direction: float
    """1 forward, -1 backward."""
    gap: float
    wheels_carried: float
    vehicle_effect: float
    lane_effect: float
    lane: Reals
    """A row for each length that the lane load covers: its first and its last station."""


def read_placement(context: Context, handle: Handle) -> Placement:
    numbers = {
        each.name.removeprefix("PLACEMENT_").lower(): context.call(
            "sfem_placement_get_number", handle, each
        )
        for each in _api.PlacementNumber
    }
    count, stations = context.call("sfem_placement_get_lane", handle)
    return Placement(
        description=context.call("sfem_placement_get_description", handle),
        lane=copied(stations, 2 * count).reshape(count, 2),
        **numbers,
    )
