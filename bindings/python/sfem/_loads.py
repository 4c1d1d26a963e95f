"""Supports and loads."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, Literal, TypeAlias

import numpy as np

from ._api import ElementLoad, Freedom
from ._convert import Integers, Number, Reals, choice, flag, member, number, strings
from ._elements import Vector
from ._errors import InputError
from ._structure import Selection, Structure

Values: TypeAlias = Number | Sequence[Number] | Reals
"""One number or formula for all the nodes or elements, or one for each."""

Call: TypeAlias = tuple[Any, ...]

FORCES = ("fx", "fy", "fz", "mx", "my", "mz")
SPREAD = ("qx", "qy", "qz")


def freedom(name: object) -> int:
    return member(name, "freedom", Freedom)


def shares(ids: Integers, values: Values, what: str) -> Iterator[tuple[Call, Call]]:
    """For each distinct value, the count and the ids that have it; and its factor and formula."""
    if len(ids) == 0:
        raise InputError(f"{what} is applied to nothing")
    if isinstance(values, str) or not isinstance(values, Sequence | np.ndarray):
        yield (len(ids), ids), number(values, what)
        return
    if len(values) != len(ids):
        raise InputError(f"{what} has {len(values)} values for {len(ids)} ids")
    places: dict[Call, list[int]] = {}
    for place, value in enumerate(values):
        places.setdefault(number(value, what), []).append(place)
    for each, where in places.items():
        yield (len(where), ids[where]), each


def once_each(ids: Integers) -> Integers:
    distinct, counts = np.unique(ids, return_counts=True)
    if len(distinct) < len(ids):
        raise InputError(
            f"id {distinct[counts > 1][0]} is listed twice, and would count twice"
        )
    return ids


def components(
    ids: Integers, given: Mapping[str, Values], names: Sequence[str]
) -> Iterator[tuple[Call, int, Call]]:
    for name, values in given.items():
        direction = choice(name, "component", names)
        for targets, value in shares(once_each(ids), values, name):
            yield targets, direction, value


class LoadedStructure(Structure):
    """Loads act along the global axes, and add up. With `scaled=False`, one stays constant while a
    buckling or capacity analysis scales the others."""

    def _apply(self, calls: list[Call], scaled: bool) -> None:
        if not calls:
            raise InputError("a load or a support needs at least one component")
        with self._context.locked():
            self._call("sfem_model_set_load_scaling", flag(scaled, "scaled"))
            with self._context.change():
                for call in calls:
                    self._call(*call)

    def add_support(
        self,
        nodes: Selection,
        fix: str | Sequence[str] = (),
        *,
        prescribe: Mapping[str, Values] | None = None,
        springs: Mapping[str, Values] | None = None,
        scaled: bool = True,
    ) -> None:
        """Holds freedoms ("ux" to "rz") at zero, or at displacements, or ties them to the ground by springs.

        "all" in `fix` is every freedom that the other two leave.
        """
        ids = once_each(self.nodes(nodes)) if springs else self.nodes(nodes)
        held = {freedom(name): each for name, each in (prescribe or {}).items()}
        sprung = {freedom(name): each for name, each in (springs or {}).items()}
        others = held.keys() | sprung.keys()
        for name in strings(fix):
            if str(name).lower() == "all":
                held |= {each: 0.0 for each in Freedom if each not in others}
            elif freedom(name) in others:
                raise InputError(f"{name} is fixed, and also prescribed or on a spring")
            else:
                held[freedom(name)] = 0.0
        functions = {
            "sfem_model_add_support": held,
            "sfem_model_add_spring_support": sprung,
        }
        calls = [
            (function, *targets, direction, *value)
            for function, given in functions.items()
            for direction, values in given.items()
            for targets, value in shares(ids, values, "a support")
        ]
        self._apply(calls, scaled)

    def add_nodal_load(
        self, nodes: Selection, *, scaled: bool = True, **forces: Values
    ) -> None:
        """`fx`, `fy`, `fz`, `mx`, `my` and `mz` on each node."""
        calls = [
            ("sfem_model_add_nodal_load", *targets, direction, *value)
            for targets, direction, value in components(
                self.nodes(nodes), forces, FORCES
            )
        ]
        self._apply(calls, scaled)

    def add_element_load(
        self,
        elements: Selection,
        *,
        shape: Literal["uniform", "falling", "rising"] = "uniform",
        scaled: bool = True,
        **loads: Values,
    ) -> None:
        """`qx`, `qy` and `qz`, per length on members and per area on surfaces.

        On a member, a "falling" load has its value at the first node and is zero at the second.
        """
        kind = choice(shape, "shape", ("uniform", "falling", "rising"))
        calls = [
            ("sfem_model_add_element_load", *targets, kind, direction, *value)
            for targets, direction, value in components(
                self.elements(elements), loads, SPREAD
            )
        ]
        self._apply(calls, scaled)

    def add_point_load(
        self, elements: Selection, at: Number, *, scaled: bool = True, **forces: Values
    ) -> None:
        """`fx` to `mz` on each member, at a position from 0 (first node) to 1."""
        calls = [
            (
                "sfem_model_add_point_load",
                *targets,
                direction,
                *value,
                *number(at, "at"),
            )
            for targets, direction, value in components(
                self.elements(elements), forces, FORCES
            )
        ]
        self._apply(calls, scaled)

    def add_pressure(
        self, elements: Selection, pressure: Values, *, scaled: bool = True
    ) -> None:
        """Per area on plates and shells, positive along the normal."""
        calls = [
            (
                "sfem_model_add_element_load",
                *targets,
                ElementLoad.LOAD_PRESSURE,
                Freedom.UZ,
                *value,
            )
            for targets, value in shares(
                once_each(self.elements(elements)), pressure, "pressure"
            )
        ]
        self._apply(calls, scaled)

    def add_gravity(
        self, elements: Selection, acceleration: Vector, *, scaled: bool = True
    ) -> None:
        """Self-weight under an acceleration such as (0, -9.81). The elements need a `density`."""
        if isinstance(acceleration, str) or len(acceleration) not in (2, 3):
            raise InputError("an acceleration must have 2 or 3 components")
        given = {name: each for name, each in zip(SPREAD, acceleration) if each != 0}
        calls = [
            (
                "sfem_model_add_element_load",
                *targets,
                ElementLoad.LOAD_GRAVITY,
                direction,
                *value,
            )
            for targets, direction, value in components(
                self.elements(elements), given, SPREAD
            )
        ]
        self._apply(calls, scaled)

    def add_edge_load(
        self, nodes: Selection, *, scaled: bool = True, **loads: Number
    ) -> None:
        """`qx`, `qy`, `qz`, and `qn` along the outward normal, per length, on each edge of the mesh's
        boundary that has both ends among the nodes."""
        ids = np.unique(self.nodes(nodes))
        calls: list[Call] = []
        for name, load in loads.items():
            direction, value = (
                choice(name, "component", (*SPREAD, "qn")),
                number(load, name),
            )
            if direction < len(SPREAD):
                calls.append(
                    ("sfem_model_add_edge_load", len(ids), ids, direction, *value)
                )
            else:
                calls.append(("sfem_model_add_normal_edge_load", len(ids), ids, *value))
        self._apply(calls, scaled)

    def add_side_load(
        self, elements: Selection, side: int, qn: Values, *, scaled: bool = True
    ) -> None:
        """Per length along the outward normal of one side. Side 1 joins the first two corners."""
        calls = [
            ("sfem_model_add_side_load", *targets, side, *value)
            for targets, value in shares(once_each(self.elements(elements)), qn, "qn")
        ]
        self._apply(calls, scaled)
