"""Runs at many values of constants."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np

from ._context import Context, Handle
from ._convert import ArrayLike, Reals, copied, reals
from ._display import Block, Displayed, Grid, Line
from ._errors import ConvergenceWarning, InputError, warn
from ._result import Result
from ._results import Results, read_results
from ._table import Table, read_table
from ._writing import written_text

Axes: TypeAlias = Mapping[Any, ArrayLike]
"""A key is the name of a constant, or a tuple of names."""

MOST_WARNINGS = 5


@dataclass(frozen=True, repr=False, eq=False)
class Sweep(Displayed):
    """The constants and the results at each point, the last axis changing fastest."""

    points: tuple[Table, ...]
    results: tuple[Results, ...]
    shape: tuple[int, ...]
    """The length of each axis; for a study's own sweep, the number of points."""
    weights: Reals
    """Of each point in a fit. They sum to 1."""
    csv: str
    """What `sfem sweep` prints."""

    @property
    def converged(self) -> bool:
        return all(each.converged for each in self.results)

    def constant(self, name: str) -> Reals:
        """Its value at each point, in the sweep's shape."""
        return np.reshape([point[name] for point in self.points], self.shape)

    def array(self, limit_state: str, quantity: str = "beta") -> Reals:
        """A number of each result, such as "pf" or "solved", in that shape; NaN where it did not converge."""
        values = [number_of(each[limit_state], quantity) for each in self.results]
        return np.array(values, np.float64).reshape(self.shape)

    def _blocks(self) -> Iterator[Block]:
        failed = sum(not each.converged for each in self.results)
        yield Line(
            f"Sweep of {len(self.points)} points"
            + f": {failed} NOT CONVERGED" * bool(failed),
            True,
        )
        for name in self.results[0] if self.results else ():
            columns = {constant: self.constant(constant) for constant in self.points[0]}
            for solved in {key for each in self.results for key in each[name].solved}:
                columns[solved] = self.array(name, "solved")
            columns |= {"beta": self.array(name), "Pf": self.array(name, "pf")}
            yield Line(name, True)
            yield Grid(
                list(columns), list(zip(*(each.flat for each in columns.values())))
            )

    def _warn(self) -> None:
        failures: list[str] = []
        warnings: dict[str, str] = {}
        for point, results in zip(self.points, self.results):
            place = ", ".join(f"{name} = {value:g}" for name, value in point.items())
            failures += (f"at {place}, {message}" for message in results._failures())
            for message in results._warnings():
                warnings.setdefault(message, f"at {place}, {message}")
        warn(first_few(failures), ConvergenceWarning)
        warn(first_few(list(warnings.values())))


def first_few(messages: list[str]) -> list[str]:
    more = len(messages) - MOST_WARNINGS
    return messages[:MOST_WARNINGS] + [f"the sweep's results hold {more} more"] * (
        more > 0
    )


def number_of(result: Result, quantity: str) -> object:
    value = getattr(result, quantity)
    if not result.converged:
        return None
    return next(iter(value.values()), None) if quantity == "solved" else value


def set_axes(
    context: Context, analysis: Handle, axes: Axes | None, weights: Axes
) -> tuple[int, ...] | None:
    if stray := [key for key in weights if key not in (axes or {})]:
        raise InputError(
            f"there are weights for {stray[0]!r}, which is not among the designs"
        )
    if axes is None:
        return None
    context.call("sfem_analysis_clear_sweep", analysis)
    shape = []
    for key, given in axes.items():
        if isinstance(key, str):
            values = reals(given, key, (-1,))
            context.call(
                "sfem_analysis_add_sweep_values", analysis, key, len(values), values
            )
        else:
            values = reals(given, f"the rows of {key}", (-1, len(key)))
            context.call(
                "sfem_analysis_add_sweep_rows",
                analysis,
                len(key),
                list(key),
                len(values),
                values,
            )
        if key in weights:
            shares = reals(weights[key], f"the weights of {key}", (len(values),))
            context.call(
                "sfem_analysis_set_sweep_weights", analysis, len(shares), shares
            )
        shape.append(len(values))
    return tuple(shape)


def read_sweep(
    context: Context,
    handle: Handle,
    shape: tuple[int, ...] | None,
    quantiles: Sequence[float],
) -> Sweep:
    places = range(context.call("sfem_sweep_get_count", handle))
    count, weights = context.call("sfem_sweep_get_weights", handle)
    return Sweep(
        tuple(
            read_table(*context.call("sfem_sweep_get_point", handle, i)) for i in places
        ),
        tuple(
            read_results(
                context, context.call("sfem_sweep_get_results", handle, i), quantiles
            )
            for i in places
        ),
        shape or (len(places),),
        copied(weights, count),
        written_text(context, "sfem_sweep_write_csv", context.pointer, handle),
    )
