"""Exceptions and warnings."""

import inspect
import warnings
from collections.abc import Iterable

from ._api import Status


class Error(Exception):
    """The base of the package's exceptions. Its text is the library's message."""


class InputError(Error, ValueError):
    """An argument, a formula or a file is wrong."""


class UnstableError(Error):
    """The structure is a mechanism."""


class NumericalError(Error, ArithmeticError):
    """A numerical method broke down."""


class FileError(Error, OSError):
    """Reading or writing failed."""


class OutOfMemoryError(Error, MemoryError):
    """An allocation failed, or the memory budget is too small."""


class StateError(Error, RuntimeError):
    """The object cannot be used now: from one of its own callbacks, or after a change that failed half-way."""


class Cancelled(Error):
    """Raise this in a callback to stop a run, which then returns the results that it has."""


class ResultWarning(UserWarning):
    """Something to know before relying on a result."""


class ConvergenceWarning(ResultWarning):
    """A result did not converge."""


# Tracebacks then give the names that a user can import.
for _kind in (Error, *Error.__subclasses__(), ResultWarning, ConvergenceWarning):
    _kind.__module__ = "sfem"

ERRORS: dict[int, type[Error]] = {
    Status.ERROR_INPUT: InputError,
    Status.ERROR_MEMORY: OutOfMemoryError,
    Status.ERROR_UNSTABLE: UnstableError,
    Status.ERROR_NUMERICAL: NumericalError,
    Status.ERROR_FILE: FileError,
    Status.CANCELLED: Cancelled,
}


def warn(messages: Iterable[str], category: type[Warning] = ResultWarning) -> None:
    """Gives each distinct message once, at the caller's line outside this package."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    for message in dict.fromkeys(messages):
        warnings.warn(message, category, stacklevel=level)
