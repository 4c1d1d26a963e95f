"""Element types and their properties."""

from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np

from ._convert import ArrayLike, Number, Reals, choice, number, points
from ._errors import InputError
from ._library import LIBRARY, names

Vector: TypeAlias = Sequence[Number] | Reals


def element_types() -> dict[str, tuple[str, ...]]:
    """The properties of each type of element. A vector such as `y_axis` is listed by its components."""
    return {
        kind: names("sfem_element_type_property", kind.encode())
        for kind in names("sfem_element_type_name")
    }


def known_type(kind: str) -> str:
    kinds = names("sfem_element_type_name")
    return kinds[choice(kind, "element type", kinds)]


def node_count(kind: str) -> int:
    return int(LIBRARY["sfem_element_type_node_count"](known_type(kind).encode()))


def property_numbers(
    kind: str, given: Mapping[str, Number | Vector]
) -> dict[str, tuple[float, bytes | None]]:
    """Checks properties before any element is added, and takes vectors apart."""
    known = element_types()[known_type(kind)]
    found = {}
    for name, value in given.items():
        parts: dict[str, object] = {name: value}
        if f"{name.lower()}_x" in known:
            if not isinstance(value, tuple | list | np.ndarray) or len(value) != 3:
                raise InputError(f"{name} must have three components")
            parts = {f"{name}_{axis}": each for axis, each in zip("xyz", value)}
        for part, each in parts.items():
            key = known[choice(part, f"property of {kind}", known)]
            if key in found:
                raise InputError(f"the property {key} is given twice")
            found[key] = number(each, name)
    return found


def split_coordinates(
    coordinates: ArrayLike,
) -> tuple[Reals, dict[tuple[bytes | None, int], list[int]]]:
    """The plain numbers, with 0 for a formula; and the rows that have each formula on each axis."""
    formulas: dict[tuple[bytes | None, int], list[int]] = {}
    given: Any = coordinates
    if not isinstance(given, np.ndarray) or given.dtype.kind in "OU":
        given = np.array(given, object)
        for place in np.ndindex(given.shape):
            if isinstance(given[place], str) and given.ndim == 2:
                formula = number(given[place], "a coordinate")[1]
                formulas.setdefault((formula, place[1]), []).append(place[0])
                given[place] = 0
        given = given.tolist()
    return points(given, "coordinates"), formulas
