"""Checked conversions between Python and C. ctypes itself wraps integers, and cuts text at a NUL."""

import ctypes as c
import math
import numbers
import sys
from collections.abc import Iterable, Sequence
from enum import IntEnum
from typing import Any, TypeAlias

import numpy as np
import numpy.typing
from numpy.typing import NDArray

from ._errors import InputError

# Type checkers find no ArrayLike in nested lists that mix integers and floats.
ArrayLike: TypeAlias = numpy.typing.ArrayLike | Sequence[Any]
Reals: TypeAlias = NDArray[np.float64]
Integers: TypeAlias = NDArray[np.int64]

Number: TypeAlias = float | str
"""A plain number, or a formula."""

RANGES: dict[Any, range] = {
    c.c_int32: range(-(2**31), 2**31),
    c.c_int64: range(-(2**63), 2**63),
    c.c_uint32: range(2**32),
    c.c_uint64: range(2**64),
}
# ctypes would make a new type for each length, which is slow.
ANY_MEMORY: Any = c.c_char * (sys.maxsize // 2)
DTYPES: dict[Any, np.dtype[Any]] = {
    c.POINTER(each): np.dtype(each) for each in (c.c_double, c.c_int64, c.c_int32)
}


def wrong_type(what: str, wanted: str, value: object) -> TypeError:
    return TypeError(f"{what} must be {wanted}, not {type(value).__name__}")


def real(value: object, what: str) -> float:
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value.item()
    if isinstance(value, bool) or not isinstance(value, float | numbers.Real):
        raise wrong_type(what, "a number", value)
    try:
        return float(value)
    except OverflowError:
        raise InputError(f"{what} is too large") from None


def integer(value: object, what: str, allowed: range = RANGES[c.c_int64]) -> int:
    """A whole float such as 1e6 will do."""
    if isinstance(value, bool) or not isinstance(value, int | numbers.Integral):
        value = real(value, what)
        if not value.is_integer():
            raise InputError(f"{what} must be a whole number, not {value}")
    if int(value) not in allowed:
        raise InputError(f"{what} must be from {allowed[0]} to {allowed[-1]}")
    return int(value)


def flag(value: object, what: str) -> int:
    if not isinstance(value, bool | np.bool_):
        raise wrong_type(what, "True or False", value)
    return int(value)


def encode(value: object, what: str) -> bytes:
    if not isinstance(value, str | bytes):
        raise wrong_type(what, "a string", value)
    try:
        encoded = value.encode() if isinstance(value, str) else value
    except UnicodeEncodeError:
        raise InputError(f"{what} is not valid Unicode") from None
    if b"\0" in encoded:
        raise InputError(f"{what} contains a NUL character")
    return encoded


def decode(text: bytes | None) -> str:
    return (text or b"").decode(errors="replace")


def number(value: object, what: str) -> tuple[float, bytes | None]:
    """The factor and the formula of the C API."""
    if isinstance(value, str):
        if not value.strip():
            raise InputError(f"the formula of {what} is empty")
        return 1.0, encode(value, what)
    try:
        factor = real(value, what)
    except TypeError:
        raise wrong_type(what, "a number or a formula", value) from None
    if not math.isfinite(factor):
        raise InputError(f"{what} must be finite, not {factor}")
    return factor, None


def numbers_of(values: Iterable[object], what: str) -> tuple[Reals, Any]:
    """The factors and the formulas of the C API."""
    pairs = [number(each, what) for each in values]
    formulas = (c.c_char_p * len(pairs))(*(formula for _, formula in pairs))
    return np.array([factor for factor, _ in pairs], np.float64), formulas


def choice(value: object, what: str, options: Iterable[str]) -> int:
    """The place of a keyword among `options`, in any letter case."""
    listed = [option.lower() for option in options]
    if not isinstance(value, str) or value.lower() not in listed:
        raise InputError(f"unknown {what} {value!r}. Choose from: {', '.join(listed)}")
    return listed.index(value.lower())


def member(value: object, what: str, kind: type[IntEnum], prefix: str = "") -> int:
    """The member of a C enumeration that is called `prefix` + `value`."""
    words = (each.name.removeprefix(prefix) for each in kind)
    return list(kind)[choice(value, what, words)]


def strings(values: str | Iterable[str]) -> list[str]:
    return [values] if isinstance(values, str) else list(values)


def numeric(values: ArrayLike, what: str) -> NDArray[Any]:
    if type(values) is not np.ndarray and np.ma.is_masked(values):
        raise InputError(f"{what} has masked entries")
    try:
        array = np.asarray(values)
    except ValueError:
        raise InputError(f"the rows of {what} differ in length") from None
    if array.dtype.kind not in "iuf":
        raise TypeError(f"{what} must hold real numbers of 64 bits, not {array.dtype}")
    return array


def reals(values: ArrayLike, what: str, shape: tuple[int, ...] | None = None) -> Reals:
    """A copy, which no other thread can change while C reads it. -1 in `shape` is any length."""
    return shaped(np.array(numeric(values, what), np.float64, order="C"), what, shape)


def integers(
    values: ArrayLike, what: str, shape: tuple[int, ...] | None = None
) -> Integers:
    array = numeric(values, what)
    with np.errstate(invalid="ignore"):
        whole = np.array(array, np.int64, order="C")
    is_inexact = array.dtype.kind == "f" and np.any(np.abs(array) > np.float64(2**53))
    if is_inexact or np.any(whole != array):
        raise InputError(f"{what} must hold whole numbers that fit in 64 bits")
    return shaped(whole, what, shape)


def shaped(
    array: NDArray[Any], what: str, shape: tuple[int, ...] | None
) -> NDArray[Any]:
    if shape is None or (
        array.ndim == len(shape)
        and all(wanted in (-1, size) for wanted, size in zip(shape, array.shape))
    ):
        return array
    wanted = str(shape).replace("-1", "n")
    raise InputError(f"{what} must have the shape {wanted}, not {array.shape}")


def points(values: ArrayLike, what: str) -> Reals:
    """n x 3, from rows of up to three coordinates."""
    array = reals(values, what, (-1, -1))
    if array.shape[1] not in (1, 2, 3):
        raise InputError(f"{what} must have 1, 2 or 3 columns, not {array.shape[1]}")
    padded = np.zeros((len(array), 3))
    padded[:, : array.shape[1]] = array
    return padded


def to_c(kind: Any, value: Any, what: str) -> Any:
    """An argument for a parameter of type `kind`. None is NULL."""
    if kind in RANGES:
        return integer(value, what, RANGES[kind])
    if kind is c.c_double:
        return real(value, what)
    if value is None:
        return kind()
    if kind is c.c_char_p:
        return encode(value, what)
    if isinstance(value, list):
        if kind._type_ is c.c_char_p:
            value = [encode(each, f"each of {what}") for each in value]
        return (kind._type_ * len(value))(*value)
    if kind in DTYPES and isinstance(value, np.ndarray):
        if value.dtype != DTYPES[kind] or not value.flags.c_contiguous:
            raise TypeError(f"{what} is not laid out as C needs it")
        return value.ctypes.data_as(kind)
    return value


def view(pointer: Any, count: int) -> NDArray[Any]:
    """C's own memory, which must not be kept or shown to the user."""
    dtype = DTYPES[type(pointer)]
    if count == 0:
        return np.empty(0, dtype)
    memory = ANY_MEMORY.from_address(c.addressof(pointer.contents))
    return np.frombuffer(memory, dtype, count)


def copied(pointer: Any, count: int) -> NDArray[Any]:
    return view(pointer, count).copy()


def texts(count: int, pointer: Any) -> tuple[str, ...]:
    return tuple(map(decode, pointer[:count])) if count else ()
