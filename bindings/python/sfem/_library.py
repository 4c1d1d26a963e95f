"""Loads the shared library: the one in this package, or the one that SFEM_LIBRARY names."""

import ctypes
import itertools
import os
from pathlib import Path
from typing import Any

from ._api import FUNCTIONS
from ._convert import decode


def load() -> dict[str, Any]:
    path = os.environ.get("SFEM_LIBRARY") or Path(__file__).with_name("libsfem.so")
    try:
        # CDLL releases the GIL around each call.
        library = ctypes.CDLL(os.path.abspath(path))
        functions = {name: getattr(library, name) for name in FUNCTIONS}
    except (OSError, AttributeError) as error:
        raise ImportError(
            f"cannot use {path}: {error}. Install the package with pip, "
            "or set SFEM_LIBRARY to a libsfem of the same version"
        ) from error
    for name, (result, parameters) in FUNCTIONS.items():
        functions[name].restype = result
        functions[name].argtypes = list(parameters.values())
    return functions


LIBRARY = load()


def names(function: str, *leading: Any) -> tuple[str, ...]:
    """What a function that ends with an index gives before its first NULL."""
    found = (LIBRARY[function](*leading, index) for index in itertools.count())
    return tuple(map(decode, itertools.takewhile(lambda name: name is not None, found)))
