"""The result for one limit state."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from . import _api
from ._context import Context, Handle
from ._convert import Reals, copied, texts
from ._display import Block, Displayed, Grid, Line, cell, warning_lines
from ._statistics import Statistics, read_statistics
from ._table import Table, read_table


class Interval(NamedTuple):
    low: float
    high: float

    def __str__(self) -> str:
        return f"{cell(self.low)} to {cell(self.high)}"


class Trace(NamedTuple):
    """An estimate and its bounds at rising steps."""

    steps: Reals
    values: Reals
    lows: Reals
    highs: Reals


@dataclass(frozen=True, repr=False, eq=False)
class Result(Displayed):
    """What a run found for a limit state, a system, or a part of one. docs/cli.md explains the names.

    What the method does not give is NaN if it is a real number, None if it is a count or an interval, and
    otherwise empty.
    """

    name: str
    method: str
    converged: bool
    message: str
    """Why it did not converge."""
    warnings: tuple[str, ...]
    steps: tuple[str, ...]
    """What a method that makes choices did."""

    beta: float
    """The reliability index, negative when pf > 0.5."""
    pf: float
    evaluations: int | None
    iterations: int | None

    cov: float
    """Sampling: the coefficient of variation of pf."""
    ci: Interval | None
    """Sampling: the 95% interval of pf."""
    samples: int | None
    failures: int | None
    undefined: int | None
    solves: int | None
    statistics: Statistics | None
    sampling_trace: Trace
    """Of pf by samples, as `search_trace` is of beta by iterations."""
    search_trace: Trace

    design_point: Table
    importance: Table
    dbeta_dmean: Table
    dbeta_dstd: Table
    dbeta_dconstant: Table
    dpf_dmean: Table
    dpf_dstd: Table
    dpf_dconstant: Table
    design_points: tuple[Result, ...]
    """All that were found, nearest first."""
    share: float
    """Of a part: how much of the whole's pf it accounts for."""

    beta_form: float
    pf_breitung: float
    pf_hohenbichler: float
    pf_tvedt: float
    curvatures: Reals

    mean: float
    mean_first_order: float
    std: float
    lack_of_fit: float
    sobol_first: Table
    sobol_total: Table
    levels: tuple[Result, ...]
    level: float

    members: dict[str, Result]
    """Of a system: those that govern come first."""
    unimodal_bounds: Interval | None
    ditlevsen_bounds: Interval | None
    pf_pnet: float

    field_terms: Table
    variance_lost: Table
    error_variance: Table

    solved: Table
    """The constant that `solve_for` names, at the value that gives `target_beta`."""
    solved_ci: Interval | None
    target_beta: float
    runs: int | None
    partial_factors: Table
    """Design values over characteristic values."""
    characteristic_values: Table
    roles: Table
    """1 for a load, -1 for a resistance, 0 for a variable that has no effect."""

    spectrum: tuple[Result, ...]
    pf_arithmetic: float
    pf_arithmetic_ci: Interval | None
    pf_geometric: float
    pf_geometric_ci: Interval | None
    quadrature_error: float

    beta_mean: float
    """Over the epistemic variables, as are `beta_std` and `beta_interval`."""
    beta_std: float
    beta_interval: Interval | None

    classes: dict[str, Result]
    unmatched: float

    exactly: dict[str, Result]
    """Of a damage scale: its events, as is `at_least`."""
    at_least: dict[str, Result]

    def _blocks(self) -> Iterator[Block]:
        verdict = "converged" if self.converged else f"NOT CONVERGED: {self.message}"
        yield Line(f"{self.name}, by {self.method}: {verdict}", True)
        yield from warning_lines(self.warnings)
        yield Grid.of_figures(
            (label, getattr(self, key)) for label, key in FIGURES.items()
        )
        yield Grid(("Solved for", "Value"), list(self.solved.items()))
        ranked = sorted(self.importance.items(), key=lambda each: -each[1])
        yield Grid(
            ("Variable", "Importance", "Design point", "dbeta/dmean", "dbeta/dstd"),
            [
                (name, f"{share:.2%}", self._design_value(name))
                + (self.dbeta_dmean.get(name), self.dbeta_dstd.get(name))
                for name, share in ranked
            ],
        )
        yield Grid(
            ("Variable", "Characteristic value", "Partial factor"),
            [
                (name, self.characteristic_values.get(name), factor)
                for name, factor in self.partial_factors.items()
            ],
        )
        yield Grid(("Constant", "dbeta/dconstant"), list(self.dbeta_dconstant.items()))
        for heading, parts in (("Member", self.members), ("Class", self.classes)):
            rows = [
                (name, each.beta, each.pf, each.share) for name, each in parts.items()
            ]
            yield Grid((heading, "beta", "Pf", "Share"), rows)
        levels = [
            (each.level, each.beta, each.pf) for each in self.levels + self.spectrum
        ]
        yield Grid(("Level", "beta", "Pf"), levels)
        events = zip(self.exactly.items(), self.at_least.values())
        rows_of_events = [(name, one.pf, worse.pf) for (name, one), worse in events]
        yield Grid(("Event", "Exactly", "At least"), rows_of_events)
        if self.statistics:
            yield from self.statistics._blocks()

    def _design_value(self, name: str) -> float | Interval | None:
        if name in self.design_point:
            return self.design_point[name]
        prefix = f"{name}["
        values = [
            each for key, each in self.design_point.items() if key.startswith(prefix)
        ]
        return Interval(min(values), max(values)) if values else None


FIGURES = {
    "Reliability index beta": "beta",
    "Probability of failure Pf": "pf",
    "95% interval of Pf": "ci",
    "C.o.v. of Pf": "cov",
    "Ditlevsen's bounds of Pf": "ditlevsen_bounds",
    "Arithmetic average of Pf": "pf_arithmetic",
    "Geometric average of Pf": "pf_geometric",
    "Epistemic interval of beta": "beta_interval",
    "Mean": "mean",
    "Standard deviation": "std",
    "Evaluations": "evaluations",
}
COUNTS = (
    "evaluations",
    "iterations",
    "samples",
    "failures",
    "undefined",
    "solves",
    "runs",
)
INTERVALS = {
    "ci": "ci",
    "unimodal_bounds": "unimodal",
    "ditlevsen_bounds": "ditlevsen",
    "beta_interval": "beta",
    "solved_ci": "solved",
    "pf_arithmetic_ci": "pf_arithmetic",
    "pf_geometric_ci": "pf_geometric",
}
NAMED_PARTS = ("members", "classes", "exactly", "at_least")


def read_numbers(context: Context, handle: Handle) -> dict[str, Any]:
    numbers = {
        each.name.lower(): context.call("sfem_result_get_number", handle, each)
        for each in _api.Quantity
    }
    for name in COUNTS:
        numbers[name] = None if math.isnan(numbers[name]) else int(numbers[name])
    for name, stem in INTERVALS.items():
        bounds = Interval(numbers.pop(f"{stem}_low"), numbers.pop(f"{stem}_high"))
        numbers[name] = None if math.isnan(bounds.high) else bounds
    return numbers


def read_result(context: Context, handle: Handle, quantiles: Sequence[float]) -> Result:
    """An attribute has the name of its member in the C enumerations."""
    found = read_numbers(context, handle)
    for table in _api.Table:
        found[table.name.lower()] = read_table(
            *context.call("sfem_result_get_table", handle, table)
        )
    found["solved"] = found.pop("solved_constant")
    found["curvatures"] = found["curvatures"].array
    for kind in _api.Parts:
        name = kind.name.removeprefix("PARTS_").lower()
        parts = tuple(
            read_result(
                context,
                context.call("sfem_result_get_part", handle, kind, i),
                quantiles,
            )
            for i in range(context.call("sfem_result_get_part_count", handle, kind))
        )
        found[name] = (
            {each.name: each for each in parts} if name in NAMED_PARTS else parts
        )
    for trace in _api.Trace:
        count, *arrays = context.call("sfem_result_get_trace", handle, trace)
        name = trace.name.removeprefix("TRACE_").lower()
        found[f"{name}_trace"] = Trace(*(copied(each, count) for each in arrays))
    converged, message = context.call("sfem_result_get_convergence", handle)
    statistics = context.call("sfem_result_get_statistics", handle)
    return Result(
        name=context.call("sfem_result_get_name", handle),
        method=context.call("sfem_result_get_method", handle),
        converged=bool(converged),
        message=message,
        warnings=texts(*context.call("sfem_result_get_warnings", handle)),
        steps=texts(*context.call("sfem_result_get_steps", handle)),
        statistics=read_statistics(context, statistics, quantiles)
        if statistics
        else None,
        **found,
    )
