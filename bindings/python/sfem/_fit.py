"""Factors fitted over a family of designs."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

from . import _api
from ._context import Context, Handle
from ._convert import reals, strings, texts
from ._display import Block, Displayed, Grid, Line, warning_lines
from ._errors import ConvergenceWarning, warn
from ._statistics import QUANTILES
from ._sweep import Sweep, read_sweep
from ._table import Table, read_table
from ._writing import written_text

Factors: TypeAlias = Mapping[str, tuple[float, float]] | Iterable[str]


@dataclass(frozen=True, repr=False, eq=False)
class Fit(Displayed):
    """The figures of beta are over the designs, by their weights."""

    converged: bool
    message: str
    warnings: tuple[str, ...]
    factors: Table
    beta_mean: float
    beta_std: float
    beta_min: float
    beta_max: float
    misfit: float
    """The root mean square of beta less its target."""
    evaluations: int
    iterations: int
    designs: Sweep
    """At the fitted factors."""
    json: str
    """What `sfem fit --json` prints."""

    def _blocks(self) -> Iterator[Block]:
        verdict = "converged" if self.converged else f"NOT CONVERGED: {self.message}"
        yield Line(f"Fit over {len(self.designs.points)} designs: {verdict}", True)
        yield from warning_lines(self.warnings)
        yield Grid(("Factor", "Value"), list(self.factors.items()))
        figures = {
            "Mean beta": self.beta_mean,
            "Least": self.beta_min,
            "Greatest": self.beta_max,
            "Misfit": self.misfit,
        }
        yield Grid.of_figures(figures.items())

    def _warn(self) -> None:
        if not self.converged:
            warn([f"the fit did not converge: {self.message}"], ConvergenceWarning)
        warn(self.warnings)
        self.designs._warn()


def set_factors(context: Context, analysis: Handle, factors: Factors | None) -> None:
    if factors is None:
        return
    context.call("sfem_analysis_clear_factors", analysis)
    for name in strings(factors):
        bounds = (
            factors[name] if isinstance(factors, Mapping) else (-math.inf, math.inf)
        )
        context.call(
            "sfem_analysis_add_factor", analysis, name, *reals(bounds, "bounds", (2,))
        )


def read_fit(context: Context, handle: Handle, shape: tuple[int, ...] | None) -> Fit:
    numbers: dict[str, Any] = {
        each.name.removeprefix("FIT_").lower(): context.call(
            "sfem_fit_get_number", handle, each
        )
        for each in _api.FitFigure
    }
    for name in ("evaluations", "iterations"):
        numbers[name] = int(numbers[name]) if numbers[name] > 0 else 0
    converged, message = context.call("sfem_fit_get_convergence", handle)
    return Fit(
        converged=bool(converged),
        message=message,
        warnings=texts(*context.call("sfem_fit_get_warnings", handle)),
        factors=read_table(*context.call("sfem_fit_get_factors", handle)),
        designs=read_sweep(
            context, context.call("sfem_fit_get_designs", handle), shape, QUANTILES
        ),
        json=written_text(context, "sfem_fit_write_json", context.pointer, handle),
        **numbers,
    )
