"""Probability distributions."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import cached_property
from typing import Any, Protocol, TypeAlias, overload

import numpy as np

from . import _api, _scipy
from ._context import Context, Handle
from ._convert import ArrayLike, Number, Reals, real, reals, wrong_type
from ._errors import InputError
from ._library import names
from ._quantiles import QuantileTable

Evaluate: TypeAlias = Callable[[Number, str], float]
"""Gives the present value of a named parameter."""


class ScipyFrozen(Protocol):
    def ppf(self, q: Any, /) -> Any: ...
    def isf(self, q: Any, /) -> Any: ...


class ScipyRandomVariable(Protocol):
    def icdf(self, p: Any, /) -> Any: ...
    def iccdf(self, p: Any, /) -> Any: ...


def refuse_formulas(value: Number, what: str) -> float:
    if isinstance(value, str):
        raise InputError(f"{what} is a formula, which has a value only in a problem")
    return real(value, what)


class Distribution:
    """The distribution of one variable. It never changes, and may serve in many problems.

    Give `mean` with `std` or `cov`; or `nominal`, `bias` and `cov`; or the family's own parameters:

        Distribution("lognormal", mean=300, cov=0.1)
        Distribution("weibull", shape=2.1, scale=14)

    A parameter may be a formula of a problem's constants, and then follows them.
    """

    def __init__(self, family: str, /, **parameters: Number) -> None:
        self._define(family, parameters, None)

    def _define(self, kind: str, parameters: dict[str, Number], source: Any) -> None:
        """`source` is None for a family; else a parent, data or a table of quantiles."""
        self._kind, self._given, self._source = kind, parameters, source
        if not self._formulas():
            _ = self._own  # bad parameters are refused here and now

    @staticmethod
    def _derive(kind: str, source: Any, **parameters: Number) -> Distribution:
        made = Distribution.__new__(Distribution)
        made._define(kind, parameters, source)
        return made

    @staticmethod
    def empirical(data: ArrayLike) -> Distribution:
        """A continuous distribution through observations, with normal tails."""
        return Distribution._derive("empirical", reals(data, "data", (-1,)))

    @staticmethod
    def from_scipy(frozen: ScipyFrozen | ScipyRandomVariable) -> Distribution:
        """The library's own family if it has the same one; otherwise one that follows SciPy's quantiles."""
        if match := _scipy.native_match(frozen):
            family, parameters, bounds = match
            native = Distribution(family, **parameters)
            return native.truncated(*bounds) if bounds else native
        return Distribution._derive("callback", _scipy.quantile_table(frozen))

    def truncated(
        self, lower: Number = -math.inf, upper: Number = math.inf
    ) -> Distribution:
        """This distribution, given that it lies from `lower` to `upper`."""
        return self._derive("truncated", self, lower=lower, upper=upper)

    def largest(self, n: Number) -> Distribution:
        """The largest of `n` independent draws."""
        return self._derive("largest", self, n=n)

    @property
    def family(self) -> str:
        return str(self._get("sfem_distribution_get_family"))

    @property
    def mean(self) -> float:
        """Infinite or NaN if it does not exist; so is `std`."""
        return float(self._get("sfem_distribution_get_moments")[0])

    @property
    def std(self) -> float:
        return float(self._get("sfem_distribution_get_moments")[1])

    @property
    def parameters(self) -> dict[str, float]:
        """The family's own parameters, whether given or derived from moments."""
        return {
            name: self._get("sfem_distribution_get_parameter", name)
            for name in names("sfem_distribution_parameter_name", self._own[1])
        }

    @overload
    def pdf(self, x: float) -> float: ...
    @overload
    def pdf(self, x: ArrayLike) -> Reals: ...
    def pdf(self, x: ArrayLike) -> float | Reals:
        """The density; for a discrete distribution, the probability of exactly x."""
        return self._map("sfem_distribution_get_density", x)

    @overload
    def cdf(self, x: float) -> float: ...
    @overload
    def cdf(self, x: ArrayLike) -> Reals: ...
    def cdf(self, x: ArrayLike) -> float | Reals:
        """P(X <= x)."""
        return self._map("sfem_distribution_get_probability", x, _api.Tail.TAIL_LOWER)

    @overload
    def sf(self, x: float) -> float: ...
    @overload
    def sf(self, x: ArrayLike) -> Reals: ...
    def sf(self, x: ArrayLike) -> float | Reals:
        """P(X > x), which keeps its digits where `cdf` rounds to 1."""
        return self._map("sfem_distribution_get_probability", x, _api.Tail.TAIL_UPPER)

    @overload
    def ppf(self, p: float) -> float: ...
    @overload
    def ppf(self, p: ArrayLike) -> Reals: ...
    def ppf(self, p: ArrayLike) -> float | Reals:
        """The inverse of `cdf`."""
        return self._map("sfem_distribution_get_quantile", p, _api.Tail.TAIL_LOWER)

    @overload
    def isf(self, p: float) -> float: ...
    @overload
    def isf(self, p: ArrayLike) -> Reals: ...
    def isf(self, p: ArrayLike) -> float | Reals:
        """The inverse of `sf`."""
        return self._map("sfem_distribution_get_quantile", p, _api.Tail.TAIL_UPPER)

    @overload
    def to_standard(self, x: float) -> float: ...
    @overload
    def to_standard(self, x: ArrayLike) -> Reals: ...
    def to_standard(self, x: ArrayLike) -> float | Reals:
        """The standard normal value of the same probability."""
        return self._map("sfem_distribution_map_to_standard", x)

    @overload
    def from_standard(self, u: float) -> float: ...
    @overload
    def from_standard(self, u: ArrayLike) -> Reals: ...
    def from_standard(self, u: ArrayLike) -> float | Reals:
        """The inverse of `to_standard`."""
        return self._map("sfem_distribution_map_from_standard", u)

    def __repr__(self) -> str:
        given = [f"{name}={value!r}" for name, value in self._given.items()]
        if self._source is None:
            return f"Distribution({', '.join([repr(self._kind), *given])})"
        if isinstance(self._source, Distribution):
            return f"{self._source!r}.{self._kind}({', '.join(given)})"
        return f"<Distribution {self._kind}: mean {self.mean:.6g}, std {self.std:.6g}>"

    def __getstate__(self) -> dict[str, Any]:
        return {key: value for key, value in vars(self).items() if key != "_own"}

    @cached_property
    def _own(self) -> tuple[Context, Handle]:
        context = Context(continues_tails=False)
        with self._recipe(context, refuse_formulas) as recipe:
            return context, context.create(*recipe)

    def _get(self, function: str, *arguments: Any) -> Any:
        context, handle = self._own
        return context.call(function, handle, *arguments)

    def _map(self, function: str, values: ArrayLike, *tail: int) -> float | Reals:
        array = reals(values, "the argument")
        self._get(function, *tail, array.size, array, array)
        return array if array.ndim else float(array)

    def _formulas(self) -> dict[str, str]:
        """By the names that sfem_problem_bind_parameter takes."""
        found = {
            key: each for key, each in self._given.items() if isinstance(each, str)
        }
        if isinstance(self._source, Distribution):
            found |= {
                f"of.{key}": each for key, each in self._source._formulas().items()
            }
        return found

    @contextmanager
    def _made_in(self, context: Context, evaluate: Evaluate) -> Iterator[Handle]:
        with (
            self._recipe(context, evaluate) as recipe,
            context.temporary(*recipe) as handle,
        ):
            yield handle

    @contextmanager
    def _recipe(
        self, context: Context, evaluate: Evaluate
    ) -> Iterator[tuple[Any, ...]]:
        """The C function that makes this distribution in a context, and its arguments."""
        values = [evaluate(value, name) for name, value in self._given.items()]
        source = self._source
        with ExitStack() as stack:
            if isinstance(source, Distribution):
                parent = stack.enter_context(source._made_in(context, evaluate))
                yield DERIVED[self._kind], parent, *values
            elif isinstance(source, QuantileTable):
                write = source.callback(continues=context.continues_tails)
                quantile = context.callback(_api.QuantileCallback, write)
                context.probability_in_doubt += source.beyond
                function = "sfem_distribution_create_from_callbacks"
                yield function, context.pointer, quantile, None, None, None
            elif source is not None:
                function = "sfem_distribution_create_empirical"
                yield function, context.pointer, len(source), source
            else:
                given = len(values), list(self._given), np.array(values, np.float64)
                yield "sfem_distribution_create", context.pointer, self._kind, *given


DERIVED = {
    "truncated": "sfem_distribution_create_truncated",
    "largest": "sfem_distribution_create_largest",
}

AnyDistribution: TypeAlias = Distribution | ScipyFrozen | ScipyRandomVariable


def as_distribution(given: AnyDistribution) -> Distribution:
    if isinstance(given, Distribution):
        return given
    if hasattr(given, "ppf") or hasattr(given, "icdf"):
        return Distribution.from_scipy(given)
    raise wrong_type("a distribution", "an sfem.Distribution or one of SciPy's", given)
