"""Collects what the library's writers give."""

import ctypes
import os
from collections.abc import Callable
from contextlib import ExitStack
from typing import Any, BinaryIO, TypeAlias

from . import _api
from ._context import Context

Path: TypeAlias = str | os.PathLike[str]


def write_to(
    sink: Callable[[bytes], object], context: Context, function: str, *arguments: Any
) -> None:
    def collect(text: int, length: int) -> None:
        sink(ctypes.string_at(text, length))

    context.call(
        function,
        *arguments,
        context.passing_callback(_api.WriteCallback, collect),
        None,
    )


def written_text(context: Context, function: str, *arguments: Any) -> str:
    pieces: list[bytes] = []
    write_to(pieces.append, context, function, *arguments)
    return b"".join(pieces).decode(errors="replace")


def write_file(context: Context, path: Path, function: str, *arguments: Any) -> None:
    """The file is opened for the first piece, so that a refusal leaves an existing one as it was."""
    name = os.fspath(path)
    opened: list[BinaryIO] = []
    with ExitStack() as stack:

        def write(piece: bytes) -> None:
            if not opened:
                opened.append(stack.enter_context(open(name, "wb")))
            opened[0].write(piece)

        write_to(write, context, function, *arguments)
