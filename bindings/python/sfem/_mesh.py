"""Meshes from meshio, which is never imported here."""

from collections.abc import Iterator
from typing import Any, Protocol

import numpy as np

from ._convert import Integers, Number, integers, points
from ._elements import Vector, known_type, node_count
from ._errors import InputError
from ._structure import Structure

CELL_TYPES = {2: "line", 3: "triangle", 4: "quad", 8: "quad8"}
TURNED_OVER = {3: [0, 2, 1], 4: [0, 3, 2, 1], 8: [0, 3, 2, 1, 7, 6, 5, 4]}
PLANE_TYPES = ("tri", "quad")


class MeshioMesh(Protocol):
    @property
    def points(self) -> Any: ...
    @property
    def cells(self) -> Any: ...


def indices(given: Any, count: int, what: str) -> Integers:
    found = integers([] if given is None else given, what)
    if np.any((found < 0) | (found >= count)):
        raise InputError(f"{what} has an index outside the mesh")
    return found


def physical_groups(mesh: Any) -> Iterator[tuple[str, list[Any]]]:
    """Gmsh's format 2 gives tags where format 4 gives sets. A tag is unique only within a dimension."""
    tags = getattr(mesh, "cell_data", {}).get("gmsh:physical", [])
    for name, entry in mesh.field_data.items() if tags else ():
        if np.shape(entry) == (2,):
            tag, dimension = entry
            pairs = zip(mesh.cells, tags)
            yield (
                name,
                [
                    np.flatnonzero((own == tag) & (block.dim == dimension))
                    for block, own in pairs
                ],
            )


def cell_sets(mesh: Any) -> dict[str, list[Integers]]:
    """By name, the indices in each block of cells."""
    sets = dict(physical_groups(mesh)) | getattr(mesh, "cell_sets", {})
    return {
        name: [
            np.unique(indices(part, len(block.data), f"cell set {name!r}"))
            for block, part in zip(mesh.cells, [*parts, *[None] * len(mesh.cells)])
        ]
        for name, parts in sets.items()
        if not name.startswith("gmsh:")
    }


class Mesh:
    """A mesh whose points are nodes of a model. `add_elements` makes elements of its cells.

    Its point sets and cell sets, Gmsh's physical groups included, select nodes by name. A cell set also
    selects those of its cells that have become elements.
    """

    node_ids: Integers
    """The id of each point."""

    def __init__(self, model: Structure, mesh: MeshioMesh) -> None:
        self._model = model
        self._points = points(mesh.points, "the mesh's points")
        count = len(self._points)
        self._types = [block.type for block in mesh.cells]
        self._cells = [indices(block.data, count, "a cell") for block in mesh.cells]
        self._element_ids = [np.zeros(len(cells), np.int64) for cells in self._cells]
        self._sets = cell_sets(mesh)
        members = {name: self._points_of(parts) for name, parts in self._sets.items()}
        for name, part in getattr(mesh, "point_sets", {}).items():
            members[name] = np.unique(indices(part, count, f"point set {name!r}"))
        with model._context.change():
            if taken := members.keys() & (model._node_sets | model._element_sets):
                raise InputError(f"the model already has a set called {min(taken)!r}")
            self.node_ids = model.add_nodes(self._points)
            for name, part in members.items():
                model.add_node_set(name, self.node_ids[part])

    def _points_of(self, parts: list[Integers]) -> Integers:
        each = [cells[part].reshape(-1) for cells, part in zip(self._cells, parts)]
        return np.unique(np.concatenate([np.empty(0, np.int64), *each]))

    def add_elements(
        self,
        group: str,
        type: str,
        cells: str | None = None,
        **properties: Number | Vector,
    ) -> Integers:
        """Makes elements of the cells that have the type's shape: all, or those of one cell set.

        Plane-stress and plane-strain cells that run clockwise are turned over. Returns the elements' ids.
        """
        chosen = self._choose(CELL_TYPES.get(node_count(type)), cells)
        rows = np.concatenate(
            [self._cells[block][part] for block, part in chosen.items()]
        )
        if known_type(type).startswith(PLANE_TYPES):
            self._make_anticlockwise(rows)
        with self._model._context.change():
            if any(
                self._element_ids[block][part].any() for block, part in chosen.items()
            ):
                raise InputError("some of these cells are elements already")
            ids = self._model.add_elements(
                group, type, self.node_ids[rows], None, **properties
            )
            self._record(chosen, ids)
        return ids

    def _choose(self, shape: str | None, name: str | None) -> dict[int, Integers]:
        if name is not None and name not in self._sets:
            known = ", ".join(self._sets) or "none"
            raise InputError(f"unknown cell set {name!r}. The mesh has: {known}")
        parts = (
            [np.arange(len(each)) for each in self._cells]
            if name is None
            else self._sets[name]
        )
        present = {block: part for block, part in enumerate(parts) if len(part)}
        chosen = {
            block: part
            for block, part in present.items()
            if self._types[block] == shape
        }
        if not chosen:
            kinds = (
                ", ".join(sorted({self._types[block] for block in present})) or "none"
            )
            raise InputError(
                f"there are no cells of type {shape!r} here. There are: {kinds}"
            )
        return chosen

    def _make_anticlockwise(self, rows: Integers) -> None:
        corners = self._points[rows[:, :4]]
        x, y, _ = np.moveaxis(corners - corners[:, :1], 2, 0)
        clockwise = np.sum(x * np.roll(y, -1, 1) - y * np.roll(x, -1, 1), 1) < 0
        rows[clockwise] = rows[clockwise][:, TURNED_OVER[rows.shape[1]]]

    def _record(self, chosen: dict[int, Integers], ids: Integers) -> None:
        for block, part in chosen.items():
            self._element_ids[block][part], ids = ids[: len(part)], ids[len(part) :]
        for name, parts in self._sets.items():
            members = np.concatenate(
                [own[part] for own, part in zip(self._element_ids, parts)]
            )
            if members.any():
                self._model._element_sets[name] = members[members > 0]

    def _left_out(self) -> Iterator[str]:
        """Surface cells that were overlooked would be holes in the structure."""
        unused: dict[str, int] = {}
        for kind, ids in zip(self._types, self._element_ids):
            if kind.startswith(("triangle", "quad")) and not ids.all():
                unused[kind] = unused.get(kind, 0) + int(np.sum(ids == 0))
        for kind, count in unused.items():
            yield f"{count} cells of type {kind!r} in the mesh have not been made elements"

    def __repr__(self) -> str:
        cells = ", ".join(
            f"{len(each)} {kind}" for kind, each in zip(self._types, self._cells)
        )
        return f"<Mesh of {len(self._points)} points; cells: {cells}; cell sets: {list(self._sets)}>"
