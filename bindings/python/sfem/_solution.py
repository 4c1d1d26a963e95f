"""The outcome of a deterministic analysis."""

from collections.abc import Iterator
from dataclasses import astuple, dataclass
from typing import Any

import numpy as np

from . import _api
from ._context import Context, Handle
from ._convert import Integers, Reals, copied, decode, texts
from ._display import Block, Displayed, Grid, Line, warning_lines
from ._errors import InputError
from ._library import LIBRARY
from ._table import Table, read_table


@dataclass(frozen=True)
class Failure:
    """What ends the load path of a nonlinear model, and where: `at` runs from 0 to 1 along the element."""

    mode: str
    load_factor: float
    element: int
    at: float


@dataclass(frozen=True, eq=False)
class LoadPath:
    """The nodal displacements at rising load factors, and the translation that changes most."""

    load_factors: Reals
    displacements: Reals
    node: int
    freedom: str


@dataclass(frozen=True, repr=False, eq=False)
class Solution(Displayed):
    """Nodal arrays have a row for each of `nodes`, and the columns ux, uy, uz, rx, ry and rz, with NaN for a
    freedom that the model leaves out. It does not refer to the problem."""

    responses: Table
    gradients: dict[str, Table]
    """With `gradients=True`: of each response, by each variable and field value."""
    nodes: Integers
    displacements: Reals
    reactions: Reals
    """Of the supports on the structure; NaN where there is none."""
    modes: dict[int, Reals]
    """Buckling modes, from 1 to the highest that a response names."""
    response_means: Table
    """With `moments=True`: to second order, and the standard deviations to first order."""
    response_stds: Table
    displacement_means: Reals | None
    displacement_stds: Reals | None
    failure: Failure | None
    """With a capacity response, if anything fails."""
    load_path: LoadPath | None
    """Of a nonlinear model."""
    warnings: tuple[str, ...]

    def row(self, node: int) -> int:
        """The row of a node in the nodal arrays."""
        rows = np.flatnonzero(self.nodes == node)
        if len(rows) == 0:
            raise KeyError(node)
        return int(rows[0])

    def _blocks(self) -> Iterator[Block]:
        yield Line(f"Solution at {len(self.nodes)} nodes", True)
        yield from warning_lines(self.warnings)
        if self.failure:
            mode, factor, element, _ = astuple(self.failure)
            yield Line(
                f"Fails by {mode} in element {element}, at the load factor {factor:.6g}"
            )
        columns = {"Value": self.responses}
        if self.response_means:
            columns |= {"Mean": self.response_means, "Std": self.response_stds}
        rows = [
            (name, *(each[name] for each in columns.values()))
            for name in self.responses
        ]
        yield Grid(("Response", *columns), rows)
        yield Grid(("Freedom", "Largest displacement", "Node"), list(self._largest()))
        for name, gradient in self.gradients.items():
            yield Grid(("By", f"Derivative of {name}"), list(gradient.items()))

    def _largest(self) -> Iterator[tuple[str, float, int]]:
        for freedom, column in zip(_api.Freedom, self.displacements.T):
            if not np.isnan(column).all():
                row = np.nanargmax(np.abs(column))
                yield freedom.name.lower(), float(column[row]), int(self.nodes[row])


def nodal(values: Any, count: int) -> Reals:
    return copied(values, 6 * count).reshape(count, 6)


def read_modes(context: Context, handle: Handle) -> dict[int, Reals]:
    modes: dict[int, Reals] = {}
    while True:
        try:
            count, _, values = context.call(
                "sfem_solution_get_mode", handle, len(modes) + 1
            )
        except InputError:  # past the last
            return modes
        modes[len(modes) + 1] = nodal(values, count)


def read_failure(context: Context, handle: Handle) -> Failure | None:
    mode, *place = context.call("sfem_solution_get_failure", handle)
    if mode == _api.FailureMode.FAILURE_NONE:
        return None
    return Failure(decode(LIBRARY["sfem_failure_mode_name"](mode)), *place)


def read_load_path(context: Context, handle: Handle) -> LoadPath | None:
    count, factors = context.call("sfem_solution_get_load_path", handle)
    if count == 0:
        return None
    points = (
        context.call("sfem_solution_get_path_displacements", handle, i)
        for i in range(count)
    )
    displacements = np.array([nodal(values, nodes) for nodes, _, values in points])
    node, freedom = context.call("sfem_solution_get_path_freedom", handle)
    return LoadPath(
        copied(factors, count), displacements, node, _api.Freedom(freedom).name.lower()
    )


def read_solution(context: Context, handle: Handle) -> Solution:
    flags = context.call("sfem_solution_get_flags", handle)
    responses = read_table(*context.call("sfem_solution_get_responses", handle))
    gradients = {
        name: read_table(*context.call("sfem_solution_get_gradient", handle, index))
        for index, name in enumerate(responses)
        if flags & _api.SolveFlag.SOLVE_GRADIENTS
    }
    count, nodes, displacements = context.call(
        "sfem_solution_get_displacements", handle
    )
    reaction_count, _, reactions = context.call("sfem_solution_get_reactions", handle)
    moment_count, names, means, stds = context.call(
        "sfem_solution_get_response_moments", handle
    )
    mapped, _, mean_map, std_map = context.call(
        "sfem_solution_get_displacement_moments", handle
    )
    return Solution(
        responses=responses,
        gradients=gradients,
        nodes=copied(nodes, count),
        displacements=nodal(displacements, count),
        reactions=nodal(reactions, reaction_count),
        modes=read_modes(context, handle),
        response_means=read_table(moment_count, names, means),
        response_stds=read_table(moment_count, names, stds),
        displacement_means=nodal(mean_map, mapped) if mapped else None,
        displacement_stds=nodal(std_map, mapped) if mapped else None,
        failure=read_failure(context, handle),
        load_path=read_load_path(context, handle),
        warnings=texts(*context.call("sfem_solution_get_warnings", handle)),
    )
