"""A problem read back: what it holds, its state at a point, and its samples."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from ._api import Items, Size
from ._context import Context, Handle
from ._convert import Integers, Reals, copied, texts
from ._display import Block, Displayed, Grid, Line, cell, warning_lines
from ._table import Table, read_table


@dataclass(frozen=True, repr=False, eq=False)
class Inspection(Displayed):
    """What `sfem check` says of a problem."""

    constants: Table
    distributions: dict[str, str]
    """The family of each variable and field."""
    parameters: dict[str, Table]
    """Its mean, its standard deviation and its own parameters, whether given or derived."""
    correlations: dict[tuple[str, str], float]
    groups: dict[str, str]
    """The element type of each."""
    responses: dict[str, str]
    limit_states: dict[str, str]
    unknowns: int
    dimension: int
    """The number of independent standard normal terms."""
    warnings: tuple[str, ...]

    def _blocks(self) -> Iterator[Block]:
        yield Line(
            f"Problem with {self.unknowns} unknowns and {self.dimension} random terms",
            True,
        )
        yield from warning_lines(self.warnings)
        yield Grid(("Constant", "Value"), list(self.constants.items()))
        rows = [
            (
                name,
                family,
                ", ".join(
                    f"{key} {cell(value)}"
                    for key, value in self.parameters[name].items()
                ),
            )
            for name, family in self.distributions.items()
        ]
        yield Grid(("Random", "Distribution", "Parameters"), rows)
        yield Grid(
            ("Pair", "Correlation"),
            [(", ".join(pair), each) for pair, each in self.correlations.items()],
        )
        yield Grid(("Group", "Type"), list(self.groups.items()))
        yield Grid(("Response", "Meaning"), list(self.responses.items()))
        yield Grid(("Limit state", "Margin"), list(self.limit_states.items()))


@dataclass(frozen=True, repr=False, eq=False)
class State(Displayed):
    """Everything at one point. Arrays have a row for each of `nodes`, or of `elements`."""

    variables: Table
    responses: Table
    limit_states: Table
    nodes: Integers
    coordinates: Reals
    """With shifts and imperfections."""
    displacements: Reals
    loads: Reals
    """On each node, with its share of those on elements."""
    elements: Integers
    connect: dict[str, Integers]
    """By group, the node ids of each element."""
    outputs: dict[str, Reals]
    """Member forces and stresses, such as "moment_start" or "von_mises_top"; NaN in an element without one."""
    fields: dict[str, Reals]
    """By element, or by node if the field moves nodes; NaN where it is not used."""

    def _blocks(self) -> Iterator[Block]:
        yield Line(
            f"State of {len(self.nodes)} nodes and {len(self.elements)} elements", True
        )
        yield Grid(("Variable", "Value"), list(self.variables.items()))
        yield Grid(("Response", "Value"), list(self.responses.items()))
        yield Grid(("Limit state", "Value"), list(self.limit_states.items()))
        arrays = (self.fields | self.outputs).items()
        ranges = [
            (name, np.fmin.reduce(each), np.fmax.reduce(each))
            for name, each in arrays
            if len(each)
        ]
        yield Grid(("In the mesh", "Least", "Greatest"), ranges)


class Samples(NamedTuple):
    """An array for each name, with an entry for each sample."""

    variables: dict[str, Reals]
    responses: dict[str, Reals]
    limit_states: dict[str, Reals]


class Reader:
    def __init__(self, context: Context, handle: Handle) -> None:
        self._context, self._handle = context, handle

    def call(self, function: str, *arguments: Any) -> Any:
        return self._context.call(function, self._handle, *arguments)

    def _filled(
        self, shape: int | tuple[int, ...], function: str, *arguments: Any
    ) -> Reals:
        values = np.empty(shape)
        if values.size:
            self.call(function, *arguments, values)
        return values

    def _items(self, items: Items) -> dict[str, str]:
        count, names, meanings = self.call("sfem_inspection_get_items", items)
        return dict(zip(texts(count, names), texts(count, meanings)))

    def _names(self, items: Items) -> tuple[str, ...]:
        return texts(*self.call("sfem_inspection_get_items", items)[:2])

    def _values(self, items: Items) -> Table:
        names = self._names(items)
        return Table(
            zip(
                names,
                map(
                    float,
                    self._filled(len(names), "sfem_inspection_find_values", items),
                ),
            )
        )

    def inspection(self) -> Inspection:
        families = self._items(Items.ITEMS_VARIABLES) | self._items(Items.ITEMS_FIELDS)
        count, firsts, seconds, values = self.call("sfem_inspection_get_correlations")
        pairs = zip(texts(count, firsts), texts(count, seconds))
        return Inspection(
            constants=self._values(Items.ITEMS_CONSTANTS),
            distributions=families,
            parameters={
                name: read_table(*self.call("sfem_inspection_get_parameters", name))
                for name in families
            },
            correlations={pair: values[i] for i, pair in enumerate(pairs)},
            groups=self._items(Items.ITEMS_GROUPS),
            responses=self._items(Items.ITEMS_RESPONSES),
            limit_states=self._items(Items.ITEMS_LIMIT_STATES),
            unknowns=self.call("sfem_inspection_get_size", Size.SIZE_UNKNOWNS),
            dimension=self.call("sfem_inspection_get_size", Size.SIZE_DIMENSION),
            warnings=texts(*self.call("sfem_inspection_get_warnings")),
        )

    def state(self) -> State:
        node_count, node_ids, _ = self.call("sfem_inspection_get_nodes")
        count, element_ids, groups, _ = self.call("sfem_inspection_get_elements")
        nodes, fields = copied(node_ids, node_count), {}
        for index, name in enumerate(self._names(Items.ITEMS_FIELDS)):
            on_nodes = self.call("sfem_inspection_get_field_layout", index)[0]
            fields[name] = self._filled(
                node_count if on_nodes else count, "sfem_inspection_find_field", index
            )
        return State(
            variables=self._values(Items.ITEMS_VARIABLES),
            responses=self._values(Items.ITEMS_RESPONSES),
            limit_states=self._values(Items.ITEMS_LIMIT_STATES),
            nodes=nodes,
            coordinates=self._filled(
                (node_count, 3), "sfem_inspection_find_coordinates"
            ),
            displacements=self._filled(
                (node_count, 6), "sfem_inspection_find_shape", 0
            ),
            loads=self._filled((node_count, 6), "sfem_inspection_find_loads"),
            elements=copied(element_ids, count),
            connect=self._connect(nodes, copied(groups, count)),
            outputs={
                name: self._filled(count, "sfem_inspection_find_output", index)
                for index, name in enumerate(self._names(Items.ITEMS_OUTPUTS))
            },
            fields=fields,
        )

    def _connect(self, nodes: Integers, groups: Integers) -> dict[str, Integers]:
        if len(groups) == 0:
            return {}
        count, starts, places = self.call("sfem_inspection_get_connectivity")
        starts = copied(starts, count + 1)
        ids, sizes = nodes[copied(places, int(starts[-1]))], np.diff(starts)
        names = self._names(Items.ITEMS_GROUPS)
        return {
            names[group]: ids[
                starts[:-1][groups == group, None] + np.arange(sizes[first])
            ]
            for group, first in zip(*np.unique(groups, return_index=True))
        }

    def samples(self, count: int) -> Samples:
        width = self.call("sfem_inspection_get_size", Size.SIZE_COLUMNS)
        columns = iter(self._filled((count, width), "sfem_inspection_draw", 0, count).T)
        kinds = Items.ITEMS_VARIABLES, Items.ITEMS_RESPONSES, Items.ITEMS_LIMIT_STATES
        return Samples(
            *(
                {name: next(columns).copy() for name in self._names(each)}
                for each in kinds
            )
        )
