"""The description of a random field."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import KW_ONLY, dataclass
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np

from . import _api
from ._context import Context, Handle
from ._convert import (
    ArrayLike,
    Number,
    Reals,
    copied,
    flag,
    member,
    points,
    real,
    reals,
    view,
)
from ._distribution import AnyDistribution, Evaluate, as_distribution
from ._errors import InputError

Kernel: TypeAlias = Callable[[Reals, Reals], ArrayLike]
"""Gets two n x 3 arrays of points, and gives the n correlations of their rows."""

Profile: TypeAlias = Callable[[float, float, float], float]
"""A function of x, y and z."""


class Measurements(NamedTuple):
    """Values of a field at points, with the standard deviations of their errors."""

    points: ArrayLike
    values: ArrayLike
    errors: ArrayLike = 0.0


@dataclass(frozen=True, eq=False)
class Field:
    """trend + factor F^-1(Phi(Z)), with F the marginal and Z a standard normal field.

    The options are the keys of a field in a study: see docs/fields.md. `length` is one number, or one for each
    of two or three axes. In a problem, lengths may be formulas of constants, and `trend` and `factor` formulas
    of those and of x, y and z. A Python kernel needs a length only to judge whether a mesh is fine enough.
    """

    marginal: AnyDistribution
    correlation: str | Kernel
    length: Number | tuple[Number, ...] | None = None
    _: KW_ONLY
    smoothness: float | None = None
    space: Literal["physical", "gaussian"] = "physical"
    trend: Number | Profile = 0.0
    factor: Number | Profile = 1.0
    measurements: Measurements | None = None
    method: str = "midpoint"
    terms: int | None = None
    variance: float | None = None
    order: int | None = None
    cell: float | Literal["groups"] | None = None
    rescale: bool = False

    def __post_init__(self) -> None:
        object.__setattr__(self, "marginal", as_distribution(self.marginal))

    def _lengths(self) -> dict[str, Number]:
        if self.length is None:
            if str(self.correlation).lower() != "full":
                raise InputError("a field needs a correlation length")
            return {"length": 1.0}
        if not isinstance(self.length, tuple | list | np.ndarray):
            return {"length": self.length}
        if len(self.length) not in (2, 3):
            raise InputError(
                "length must be one number, or one for each of 2 or 3 axes"
            )
        return {f"length.{axis}": each for axis, each in zip("xyz", self.length)}

    def _profile_formulas(self) -> dict[str, str]:
        """In a problem, a profile that needs no Python runs as formulas."""
        if callable(self.trend) or callable(self.factor):
            return {}
        return {
            name: value if isinstance(value, str) else repr(real(value, name))
            for name, value, default in (
                ("trend", self.trend, 0),
                ("factor", self.factor, 1),
            )
            if value != default
        }

    def _formulas(self) -> dict[str, str]:
        lengths = {
            key: each for key, each in self._lengths().items() if isinstance(each, str)
        }
        marginal = as_distribution(self.marginal)
        return lengths | self._profile_formulas() | marginal._formulas()

    @contextmanager
    def _made_in(
        self, context: Context, evaluate: Evaluate, *, binds_formulas: bool
    ) -> Iterator[Handle]:
        lengths = [evaluate(each, name) for name, each in self._lengths().items()]
        with (
            as_distribution(self.marginal)._made_in(context, evaluate) as marginal,
            context.temporary(*self._recipe(context, marginal, min(lengths))) as field,
        ):
            if len(lengths) == 2:
                context.call("sfem_field_set_plane_lengths", field, *lengths)
            elif len(lengths) == 3:
                context.call("sfem_field_set_lengths", field, *lengths)
            self._set_options(context, field)
            if (self.trend, self.factor) != (0, 1) and not (
                binds_formulas and self._profile_formulas()
            ):
                self._set_profile(context, field)
            if self.measurements is not None:
                add_measurements(context, field, Measurements(*self.measurements))
            yield field

    def _recipe(
        self, context: Context, marginal: Handle, length: float
    ) -> tuple[Any, ...]:
        kernel = self.correlation
        if not callable(kernel):
            return "sfem_field_create", marginal, kernel, length

        def correlate(count: int, first: Any, second: Any, output: Any) -> None:
            pairs = (
                copied(each, 3 * count).reshape(count, 3) for each in (first, second)
            )
            view(output, count)[:] = reals(
                kernel(*pairs), "a kernel's result", (count,)
            )

        callback = context.callback(_api.KernelCallback, correlate)
        return "sfem_field_create_with_kernel", marginal, callback, None, length

    def _set_options(self, context: Context, field: Handle) -> None:
        by_group = self.cell == "groups"
        settings = {
            "sfem_field_set_smoothness": self.smoothness,
            "sfem_field_set_space": member(self.space, "space", _api.Space, "SPACE_"),
            "sfem_field_set_method": self.method,
            "sfem_field_set_terms": self.terms,
            "sfem_field_set_variance": self.variance,
            "sfem_field_set_order": self.order,
            "sfem_field_set_cells_by_group": int(by_group),
            "sfem_field_set_cell_size": None if by_group else self.cell,
            "sfem_field_set_rescale": flag(self.rescale, "rescale"),
        }
        for function, value in settings.items():
            if value is not None:
                context.call(function, field, value)

    def _set_profile(self, context: Context, field: Handle) -> None:
        trend = as_profile(self.trend, "trend")
        factor = as_profile(self.factor, "factor")

        def write(point: Any, trend_here: Any, factor_here: Any) -> None:
            trend_here[0] = real(trend(*point[:3]), "the trend")
            factor_here[0] = real(factor(*point[:3]), "the factor")

        callback = context.callback(_api.ProfileCallback, write)
        context.call("sfem_field_set_profile", field, callback, None)


def as_profile(given: Number | Profile, what: str) -> Profile:
    if callable(given):
        return given
    if isinstance(given, str):
        raise InputError(
            f"{what} can be a formula only in a problem, and not beside a Python function"
        )
    value = real(given, what)
    return lambda _x, _y, _z: value


def add_measurements(context: Context, field: Handle, given: Measurements) -> None:
    places = points(given.points, "the points of measurements")
    count = len(places)
    values = reals(given.values, "the values of measurements", (count,))
    errors = (
        np.full(count, given.errors) if np.ndim(given.errors) == 0 else given.errors
    )
    errors = reals(errors, "the errors of measurements", (count,))
    context.call("sfem_field_add_measurements", field, count, places, values, errors)
