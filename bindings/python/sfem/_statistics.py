"""The statistics of a sampled response or limit state."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from . import _api
from ._context import Context, Handle
from ._convert import Integers, Reals, copied, texts
from ._display import Block, Displayed, Grid, Line, warning_lines

QUANTILES = (
    0.001,
    0.01,
    0.025,
    0.05,
    0.1,
    0.25,
    0.5,
    0.75,
    0.9,
    0.95,
    0.975,
    0.99,
    0.999,
)
COUNTS = ("count", "undefined", "minus_infinite", "plus_infinite")


class Histogram(NamedTuple):
    """As `numpy.histogram` gives it."""

    counts: Integers
    edges: Reals


class History(NamedTuple):
    """An estimate and its standard error after rising numbers of samples."""

    samples: Integers
    values: Reals
    errors: Reals


@dataclass(frozen=True, repr=False, eq=False)
class Statistics(Displayed):
    """`count` samples were finite, and the moments are theirs. A number that does not exist is NaN."""

    name: str
    count: int
    undefined: int
    minus_infinite: int
    plus_infinite: int
    mean: float
    mean_error: float
    std: float
    cov: float
    skewness: float
    kurtosis: float
    min: float
    max: float
    quantiles: dict[float, float]
    """By probability: those that the run's `quantiles` name."""
    histogram: Histogram
    mean_history: History
    pf_history: History
    """Empty for a response."""
    warnings: tuple[str, ...]

    def _blocks(self) -> Iterator[Block]:
        yield Line(f"Statistics of {self.name}", True)
        yield from warning_lines(self.warnings)
        rows = [
            ("Finite samples", self.count or None),
            ("Undefined samples", self.undefined or None),
            ("Mean", self.mean),
            ("Standard error of the mean", self.mean_error),
            ("Standard deviation", self.std),
            ("Skewness", self.skewness),
            ("Minimum", self.min),
            *((f"{p:.0%} quantile", self.quantiles.get(p)) for p in (0.05, 0.5, 0.95)),
            ("Maximum", self.max),
        ]
        yield Grid.of_figures(rows)


def read_statistics(
    context: Context, handle: Handle, quantiles: Sequence[float]
) -> Statistics:
    def history(kind: int) -> History:
        count, *arrays = context.call("sfem_statistics_get_history", handle, kind)
        return History(*(copied(each, count) for each in arrays))

    numbers: dict[str, Any] = {
        each.name.removeprefix("SAMPLE_").lower(): context.call(
            "sfem_statistics_get_number", handle, each
        )
        for each in _api.Statistic
    }
    numbers |= {name: int(numbers[name]) if numbers[name] > 0 else 0 for name in COUNTS}
    bins, edges, counts = context.call("sfem_statistics_get_histogram", handle)
    return Statistics(
        name=context.call("sfem_statistics_get_name", handle),
        **numbers,
        quantiles={
            p: context.call("sfem_statistics_get_quantile", handle, p)
            for p in quantiles
        },
        histogram=Histogram(copied(counts, bins), copied(edges, bins and bins + 1)),
        mean_history=history(_api.History.HISTORY_MEAN),
        pf_history=history(_api.History.HISTORY_PF),
        warnings=texts(*context.call("sfem_statistics_get_warnings", handle)),
    )
