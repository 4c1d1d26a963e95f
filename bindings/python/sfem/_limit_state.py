"""Python functions as limit states."""

import inspect
from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import numpy as np

from ._convert import real, reals, strings, view
from ._errors import InputError

Function: TypeAlias = Callable[..., Any]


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


def value_callback(
    function: Function, places: list[int], vectorized: bool
) -> Callable[..., None]:
    def write(_count: int, x: Any, output: Any) -> None:
        if vectorized:
            values = function(*(np.array([x[i]]) for i in places))
            output[0] = reals(values, "a limit state's values", (1,))[0]
        else:
            output[0] = real(function(*(x[i] for i in places)), "a limit state's value")

    return write


def gradient_callback(function: Function, places: list[int]) -> Callable[..., None]:
    def write(count: int, x: Any, output: Any) -> None:
        slopes = reals(function(*(x[i] for i in places)), "a gradient", (len(places),))
        view(output, count)[:] = np.bincount(places, slopes, count)

    return write
