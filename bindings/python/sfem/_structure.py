"""The nodes and elements of a model, and the names that select them."""

from collections.abc import Sequence
from typing import Any, Literal, TypeAlias

import numpy as np

from . import _api
from ._context import Context, Handle
from ._convert import (
    ArrayLike,
    Integers,
    Number,
    choice,
    copied,
    integers,
    member,
    number,
    points,
    strings,
    wrong_type,
)
from ._elements import Vector, node_count, property_numbers, split_coordinates
from ._errors import InputError

Selection: TypeAlias = int | str | ArrayLike
"""An id, several ids, or the name of a group or a set."""


def new_ids(given: ArrayLike | None, count: int, last: int) -> Integers:
    if given is not None:
        return integers(given, "ids", (count,))
    if last + count >= 2**63:
        raise InputError("there are no ids left after the largest: give `ids`")
    return last + 1 + np.arange(count, dtype=np.int64)


def listed_ids(given: ArrayLike, what: str) -> Integers:
    ids = integers(np.atleast_1d(given) if np.isscalar(given) else given, what)
    if ids.ndim > 1:
        raise InputError(f"{what} must be a flat list of ids, not of shape {ids.shape}")
    return ids.reshape(-1)


class Structure:
    def __init__(self, context: Context, handle: Handle) -> None:
        self._context, self._handle = context, handle
        self._last_node = self._last_element = 0
        self._node_sets: dict[str, Integers] = {}
        self._element_sets: dict[str, Integers] = {}
        self._group_nodes: dict[str, list[Integers]] = {}

    def _call(self, function: str, *arguments: Any) -> Any:
        return self._context.call(function, self._handle, *arguments)

    def add_nodes(
        self,
        coordinates: ArrayLike,
        ids: ArrayLike | None = None,
    ) -> Integers:
        """Adds a node for each row of (x, y) or (x, y, z), which may be formulas. Returns their ids.

        By default ids go on from the largest so far, and so start at 1.
        """
        places, formulas = split_coordinates(coordinates)
        with self._context.change():
            nodes = new_ids(ids, len(places), self._last_node)
            self._call("sfem_model_add_nodes", len(nodes), nodes, places)
            self._last_node = int(nodes.max(initial=self._last_node))
            for (formula, axis), rows in formulas.items():
                vectors = np.tile(np.eye(3)[axis], (len(rows), 1))
                self._call(
                    "sfem_model_shift_nodes", len(rows), nodes[rows], vectors, formula
                )
        return nodes

    def add_elements(
        self,
        group: str,
        type: str,
        connect: ArrayLike,
        ids: ArrayLike | None = None,
        **properties: Number | Vector,
    ) -> Integers:
        """Adds an element to a group for each row of node ids. Returns their ids, numbered as nodes are.

        A group has one type and one set of properties: see `element_types`.
        """
        nodes = integers(connect, "connect", (-1, node_count(type)))
        numbers = property_numbers(type, properties)
        with self._context.change():
            elements = new_ids(ids, len(nodes), self._last_element)
            self._call(
                "sfem_model_add_elements", group, type, len(nodes), elements, nodes
            )
            self._last_element = int(elements.max(initial=self._last_element))
            self._group_nodes.setdefault(group, []).append(nodes.reshape(-1))
            for name, value in numbers.items():
                self._call("sfem_model_set_property", group, name, *value)
        return elements

    def set_property(self, group: str, name: str, value: Number) -> None:
        """Sets or replaces a property of a group."""
        self._call("sfem_model_set_property", group, name, *number(value, name))

    def add_release(
        self,
        elements: Selection,
        end: Literal["start", "end"],
        forces: str | Sequence[str],
    ) -> None:
        """Makes one end of each beam carry none of these member forces, such as "moment"."""
        ids, which = self.elements(elements), choice(end, "end", ("start", "end"))
        with self._context.change():
            for force in strings(forces):
                self._call("sfem_model_release_ends", len(ids), ids, which, force)

    def shift_nodes(
        self, nodes: Selection, vectors: ArrayLike, amplitude: Number
    ) -> None:
        """Moves each node by its row of `vectors`, or all by one vector, times `amplitude`."""
        ids = self.nodes(nodes)
        factor, formula = number(amplitude, "amplitude")
        rows = np.tile(vectors, (len(ids), 1)) if np.ndim(vectors) == 1 else vectors
        moves = factor * points(rows, "vectors")
        if len(moves) != len(ids):
            raise InputError(f"there are {len(moves)} vectors for {len(ids)} nodes")
        self._call("sfem_model_shift_nodes", len(ids), ids, moves, formula)

    def shift_along_normal(self, elements: Selection, amplitude: Number) -> None:
        """Moves the nodes of plates and shells along their normal. The formula may hold a field."""
        ids, size = self.elements(elements), number(amplitude, "amplitude")
        self._call("sfem_model_shift_along_normal", len(ids), ids, *size)

    def shift_by_mode(self, mode: int, amplitude: Number) -> None:
        """Adds a buckling mode of the perfect structure, scaled so that no node moves more than this."""
        self._call("sfem_model_shift_by_mode", mode, *number(amplitude, "amplitude"))

    def set_solver(
        self, solver: Literal["auto", "cholmod", "ensemble", "iterative"]
    ) -> None:
        self._call(
            "sfem_model_set_solver", member(solver, "solver", _api.Solver, "SOLVER_")
        )

    def add_node_set(self, name: str, nodes: Selection) -> None:
        """Lets a name stand for these nodes."""
        self._add_set(self._node_sets, name, self.nodes(nodes))

    def add_element_set(self, name: str, elements: Selection) -> None:
        self._add_set(self._element_sets, name, self.elements(elements))

    def _add_set(self, sets: dict[str, Integers], name: str, ids: Integers) -> None:
        if not isinstance(name, str):
            raise wrong_type("the name of a set", "a string", name)
        if sets.setdefault(name, ids) is not ids:
            raise InputError(f"there is already a set called {name!r}")

    def nodes(self, selection: Selection) -> Integers:
        """The ids that a selection stands for: a name is a node set, or else a group."""
        if not isinstance(selection, str):
            return listed_ids(selection, "nodes")
        if selection in self._node_sets:
            return self._node_sets[selection].copy()
        if selection in self._group_nodes:
            return np.unique(np.concatenate(self._group_nodes[selection]))
        known = ", ".join(self._node_sets | self._group_nodes) or "none"
        raise InputError(
            f"unknown node set or group {selection!r}. Known to Python: {known}"
        )

    def elements(self, selection: Selection) -> Integers:
        """The ids that a selection stands for: a name is an element set, or else a group."""
        if not isinstance(selection, str):
            return listed_ids(selection, "elements")
        if selection in self._element_sets:
            return self._element_sets[selection].copy()
        with self._context.locked():
            count, ids = self._call("sfem_model_get_group", selection)
            return copied(ids, count)
