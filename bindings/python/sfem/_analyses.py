"""Solving a problem, and estimating its reliability."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager
from typing import TYPE_CHECKING, Any

from . import _api
from ._context import Context, Handle, Progress
from ._convert import ArrayLike, flag, reals
from ._definition import Definition
from ._errors import Cancelled, InputError, warn
from ._fit import Factors, Fit, read_fit, set_factors
from ._options import Options, set_options
from ._results import Results, read_results
from ._runs import KeptRuns
from ._solution import Solution, read_solution
from ._statistics import QUANTILES
from ._sweep import Axes, Sweep, read_sweep, set_axes
from ._table import named_values

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Analyses(Definition):
    def __init__(self, context: Context, handle: Handle) -> None:
        super().__init__(context, handle)
        self._runs = KeptRuns(context)

    def solve(
        self,
        at: Mapping[str, float] | None = None,
        *,
        gradients: bool = False,
        moments: bool = False,
        threads: int | None = None,
        progress: Progress | None = None,
    ) -> Solution:
        """Solves the model with the variables and fields at their means, or `at` other values, such as a
        result's `design_point`. `moments` adds means and standard deviations, by perturbation."""
        flags = _api.SolveFlag.SOLVE_GRADIENTS * flag(gradients, "gradients")
        flags |= _api.SolveFlag.SOLVE_MOMENTS * flag(moments, "moments")
        with self._working(threads, progress), self._solving(at, flags) as handle:
            solution = read_solution(self._context, handle)
        warn(solution.warnings)
        return solution

    def run(
        self,
        method: str | None = None,
        *,
        threads: int | None = None,
        progress: Progress | None = None,
        quantiles: ArrayLike = QUANTILES,
        **options: Unpack[Options],
    ) -> Results:
        """Estimates every limit state and system, by "auto" unless another of `methods()` is named.

        A result that did not converge gives a `ConvergenceWarning`. `threads` is 0 for one on each processor,
        and does not change the results. That is the default unless the problem calls Python, where it is 1.
        `quantiles` are the probabilities of those that statistics hold.
        """
        context, levels = self._context, probabilities(quantiles)
        settings = {**options, "method": method, "threads": threads}
        with (
            self._working(threads, progress),
            self._analysis(settings) as analysis,
            context.temporary(
                "sfem_problem_run", self._handle, analysis, partial=Cancelled
            ) as handle,
        ):
            results = read_results(context, handle, levels)
            self._runs.keep(results, handle, settings)
        results._warn()
        self._warn_of_tails([results])
        return results

    def sweep(
        self,
        axes: Axes | None = None,
        method: str | None = None,
        *,
        chain_length: int | None = None,
        threads: int | None = None,
        progress: Progress | None = None,
        quantiles: ArrayLike = QUANTILES,
        **options: Unpack[Options],
    ) -> Sweep:
        """Does what `run` does at every combination of the values of constants: `{"L": [4, 5, 6], ...}`.

        Constants that move together have a tuple for their key, and rows for their values. A study's own sweep
        is the default. In a chain of points each search starts from the one before; length 1 gives what
        separate runs give. The problem does not change.
        """
        context, levels = self._context, probabilities(quantiles)
        settings = {
            **options,
            "method": method,
            "threads": threads,
            "chain_length": chain_length,
        }
        with (
            self._working(threads, progress),
            self._analysis(settings, own=axes is not None) as analysis,
        ):
            shape = set_axes(context, analysis, axes, {})
            with context.temporary(
                "sfem_problem_sweep", self._handle, analysis, partial=Cancelled
            ) as handle:
                sweep = read_sweep(context, handle, shape, levels)
        sweep._warn()
        self._warn_of_tails(sweep.results)
        return sweep

    def fit(
        self,
        factors: Factors | None = None,
        designs: Axes | None = None,
        method: str | None = None,
        *,
        weights: Axes | None = None,
        limit_state: str | None = None,
        threads: int | None = None,
        progress: Progress | None = None,
        **options: Unpack[Options],
    ) -> Fit:
        """Finds the constants that bring the betas of many designs nearest to the option `target_beta`.

        `factors` lists their names, or maps those to bounds. `designs` are the axes of a sweep, and `weights`
        gives some of those keys a weight for each row. All limit states count alike, unless one is named.
        A study's own factors and designs are the defaults. The problem does not change.
        """
        context = self._context
        settings = {
            **options,
            "method": method,
            "threads": threads,
            "limit_state": limit_state,
        }
        with (
            self._working(threads, progress),
            self._analysis(settings, own=True) as analysis,
        ):
            shape = set_axes(context, analysis, designs, weights or {})
            set_factors(context, analysis, factors)
            with context.temporary(
                "sfem_problem_fit", self._handle, analysis
            ) as handle:
                fit = read_fit(context, handle, shape)
        fit._warn()
        self._warn_of_tails(fit.designs.results)
        return fit

    def _warn_of_tails(self, runs: Iterable[Results]) -> None:
        doubt = self._context.probability_in_doubt
        warn(
            f"{name!r}: Pf may be off by {doubt:.0e}, since SciPy's quantiles reach no further into a tail"
            for results in runs
            for name, result in results.items()
            if result.pf < 1000 * doubt and doubt > 1e-100
        )

    @contextmanager
    def _working(
        self, threads: int | None = None, progress: Progress | None = None
    ) -> Iterator[None]:
        context = self._context
        with context.reporting(progress):
            warn(self.model._warnings())
            count = int(context.has_callbacks) if threads is None else threads
            context.call("sfem_context_set_threads", context.pointer, count)
            yield

    def _solving(
        self, at: Mapping[str, float] | None, flags: int = 0
    ) -> AbstractContextManager[Handle]:
        if at is None:
            return self._context.temporary("sfem_problem_solve", self._handle, flags)
        return self._context.temporary(
            "sfem_problem_solve_at", self._handle, *named_values(at), flags
        )

    def _default_analysis(self, will_change: bool) -> AbstractContextManager[Handle]:
        return self._context.temporary("sfem_analysis_create", self._context.pointer)

    @contextmanager
    def _analysis(
        self, settings: Mapping[str, Any], *, own: bool = False
    ) -> Iterator[Handle]:
        """With `own`, the caller may change it further."""
        will_change = own or any(value is not None for value in settings.values())
        with self._default_analysis(will_change) as analysis:
            set_options(self._context, analysis, settings)
            yield analysis


def probabilities(given: ArrayLike) -> list[float]:
    """Checked before a run, which would otherwise be lost."""
    levels = [float(each) for each in reals(given, "quantiles").reshape(-1)]
    if not all(0 <= each <= 1 for each in levels):
        raise InputError("quantiles must be probabilities from 0 to 1")
    return levels
