"""Python functions as limit states."""

import inspect
from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import numpy as np

from ._convert import Reals, numeric, real, reals, strings, view
from ._errors import InputError

Function: TypeAlias = Callable[..., Any]
Callback: TypeAlias = Callable[[int, Any, Any], None]

ANY_NUMBER_OF_POINTS = 2**31


def argument_names(function: Function, given: Sequence[str] | None) -> list[str]:
    """Those of the function's parameters that have no default, unless they are given."""
    if given is not None:
        return strings(given)
    try:
        parameters = list(inspect.signature(function).parameters.values())
    except ValueError:
        parameters = []
    required = [each for each in parameters if each.default is each.empty]
    if not required or any(each.kind > each.POSITIONAL_OR_KEYWORD for each in required):
        raise InputError(
            "name the function's parameters after the variables, responses and constants that it takes, "
            "or list those in `arguments`"
        )
    return [each.name for each in required]


def point_callback(name: str, function: Function, size: int) -> Callback:
    what = f"the value of limit state {name!r}"

    def write(_count: int, arguments: Any, output: Any) -> None:
        value = function(*arguments[:size])
        output[0] = value if isinstance(value, float) else real(value, what)

    return write


def gradient_callback(name: str, function: Function, size: int) -> Callback:
    def write(_count: int, arguments: Any, output: Any) -> None:
        slopes = function(*arguments[:size])
        view(output, size)[:] = reals(
            slopes, f"the gradient of limit state {name!r}", (size,)
        )

    return write


class BlockCallback:
    def __init__(self, name: str, function: Function, size: int) -> None:
        self._what = f"the values of limit state {name!r}"
        self._function, self._size = function, size
        self._is_checked = False

    def __call__(self, count: int, arguments: Any, output: Any) -> None:
        points = view(arguments, self._size * count).reshape(self._size, count)
        view(output, count)[:] = self._values(points)
        if not self._is_checked and count > 1:
            self._check(points, view(output, count))

    def _values(self, points: Reals) -> Reals:
        values = numeric(self._function(*points.copy()), self._what)
        if values.shape != points.shape[1:]:
            raise InputError(
                f"{self._what} must have the shape {points.shape[1:]}, not {values.shape}"
            )
        return values

    def _check(self, points: Reals, values: Reals) -> None:
        """Catches a reduction over the points, such as np.max([a, b]) for np.maximum(a, b)."""
        finite = values[np.isfinite(values)]
        if len(finite) == 0:
            return
        tolerance = 1e-3 * np.ptp(finite) + 1e-6 * np.abs(finite).max()
        for k in (0, len(values) - 1):
            if (
                abs(float(self._values(points[:, k : k + 1])[0]) - float(values[k]))
                > tolerance
            ):
                raise InputError(
                    f"{self._what} differ for a point alone and among others: each must depend on its own "
                    "point only. Look for a sum, max or min over a whole array, or for random numbers"
                )
        self._is_checked = True
