"""The error of a model, from tests."""

from collections.abc import Iterator
from contextlib import AbstractContextManager
from typing import Literal

from . import _api
from ._context import Context, Handle
from ._convert import ArrayLike, member, reals, texts
from ._display import Block, Displayed, Grid, Line, warning_lines
from ._distribution import Distribution
from ._errors import warn
from ._library import names


class Bias(Displayed):
    """The statistics of measured / predicted, of their difference, or of the ratio's logarithm."""

    count: int
    mean: float
    std: float
    cov: float
    mean_error: float
    trend: float
    """The least-squares slope of the error by the predicted value."""
    trend_p_value: float
    warnings: tuple[str, ...]

    def __init__(
        self,
        measured: ArrayLike,
        predicted: ArrayLike,
        kind: Literal["ratio", "difference", "log_ratio"] = "ratio",
    ) -> None:
        found = reals(measured, "measured", (-1,))
        expected = reals(predicted, "predicted", found.shape)
        self._tests = (
            member(kind, "kind", _api.BiasKind, "BIAS_"),
            len(found),
            found,
            expected,
        )
        context = Context()
        with self._made_in(context) as bias:
            for figure in _api.BiasFigure:
                value = context.call("sfem_bias_get_number", bias, figure)
                setattr(self, figure.name.removeprefix("BIAS_").lower(), value)
            self.warnings = texts(*context.call("sfem_bias_get_warnings", bias))
        self.count = int(self.count)
        warn(self.warnings)

    def distribution(self, family: str) -> Distribution:
        """The family with these moments. "student_t" instead allows for how few the tests are."""
        context = Context()
        with self._made_in(context) as bias:
            made = context.create("sfem_bias_create_distribution", bias, family)
        own = names("sfem_distribution_parameter_name", made) or ("mean", "std")
        parameters = {
            name: context.call("sfem_distribution_get_parameter", made, name)
            for name in own
        }
        return Distribution(
            context.call("sfem_distribution_get_family", made), **parameters
        )

    def _made_in(self, context: Context) -> AbstractContextManager[Handle]:
        return context.temporary("sfem_bias_create", context.pointer, *self._tests)

    def _blocks(self) -> Iterator[Block]:
        yield Line(f"Bias from {self.count} tests", True)
        yield from warning_lines(self.warnings)
        yield Grid.of_figures(
            (name, getattr(self, name))
            for name in ("mean", "std", "cov", "mean_error", "trend", "trend_p_value")
        )
