"""A C context and its handles: who may call it, when it is freed, and what its failures become."""

import ctypes as c
import re
import threading
import weakref
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, NoReturn, TypeAlias

from . import _api
from ._convert import decode, to_c
from ._errors import ERRORS, Error, OutOfMemoryError, StateError
from ._library import LIBRARY
from ._trap import Trap

Handle: TypeAlias = Any

Progress: TypeAlias = Callable[[str, float, int], object]
"""Gets the stage, the share done (NaN if unknown) and the evaluations so far, about 20 times a second."""


CHANGES = re.compile(
    r"sfem_(problem|model)_(add|set|bind|shift|release)_(?!load_scaling)"
)


def arguments_of(name: str, given: tuple[Any, ...]) -> tuple[list[Any], list[Any]]:
    parameters = list(_api.FUNCTIONS[name][1].items())
    inputs = [to_c(kind, value, what) for (what, kind), value in zip(parameters, given)]
    return inputs, [kind._type_() for _, kind in parameters[len(given) :]]


def release(handles: list[tuple[str, Handle]]) -> None:
    while handles:
        destroy, handle = handles.pop()
        LIBRARY[destroy](handle)


def from_c(output: Any) -> Any:
    if isinstance(output, c.c_char_p):
        return decode(output.value)
    return output if isinstance(output, c._Pointer) else output.value


class Context:
    """Owns its handles and frees them together, newest first, so the order of collection cannot matter.

    Hold `locked()` from a call that lends memory until that memory has been copied.
    """

    def __init__(self, *, continues_tails: bool = True) -> None:
        self.continues_tails = continues_tails
        self.probability_in_doubt = 0.0
        """That of the tails that were continued."""
        self._lock = threading.RLock()
        self._trap = Trap()
        self._callbacks: list[object] = []
        self.revision = 0
        """Counts the changes to the problem."""
        self._fault = ""
        self.pointer = c.POINTER(_api.Context)()
        self._handles = [("sfem_context_destroy", self.pointer)]
        # At exit, a daemon thread or another exit handler may still need the handles.
        weakref.finalize(self, release, self._handles).atexit = False
        if status := LIBRARY["sfem_context_create"](c.byref(self.pointer)):
            raise OutOfMemoryError(decode(LIBRARY["sfem_status_describe"](status)))

        # Even with no listener, this is where Python gets to notice Ctrl-C.
        listeners: list[Progress] = []
        self._listeners = listeners

        def report(stage: bytes, fraction: float, evaluations: int) -> None:
            for listener in listeners:
                listener(decode(stage), fraction, evaluations)

        self._report = _api.ProgressCallback(self._trap.guard(report))
        self.call("sfem_context_set_progress", self.pointer, self._report, None)

    def __reduce__(self) -> NoReturn:
        raise TypeError(
            "this object lives in the C library, and cannot be pickled or copied: "
            "build it again where it is needed"
        )

    @property
    def has_callbacks(self) -> bool:
        return bool(self._callbacks)

    def locked(self) -> threading.RLock:
        if threading.get_ident() in self._trap.threads_in_callbacks:
            raise StateError("an object cannot be used from one of its own callbacks")
        return self._lock

    def call(self, name: str, *given: Any) -> Any:
        """Parameters beyond those given are outputs of one value each. Returns one, or else a tuple."""
        inputs, outputs = arguments_of(name, given)
        with self.locked():
            self._check_state()
            values = self._outcome(
                self._trap.call(LIBRARY[name], inputs + outputs), outputs
            )
            self.revision += bool(CHANGES.match(name))
        return values

    def call_from_callback(self, name: str, *given: Any) -> Any:
        """For the functions that a callback may use on what it is lent."""
        inputs, outputs = arguments_of(name, given)
        return self._outcome(LIBRARY[name](*inputs, *outputs), outputs)

    def _outcome(self, status: int, outputs: list[Any]) -> Any:
        if status:
            message = decode(LIBRARY["sfem_context_get_error"](self.pointer))
            raise ERRORS.get(status, Error)(message)
        values = tuple(map(from_c, outputs))
        return values[0] if len(values) == 1 else values

    def _check_state(self) -> None:
        if self._trap.busy.locked():
            raise StateError("the object is in the middle of another call")
        if not self._handles:
            raise StateError("the object has been garbage-collected")
        if self._fault:
            raise StateError(
                f"build the problem again: an earlier change failed half-way ({self._fault})"
            )

    def create(self, name: str, *given: Any) -> Handle:
        """The handle that a function makes in its last parameter. It lasts as long as the context."""
        handle, destroy = self._empty_handle(name)
        self._handles.append((destroy, handle))
        self.call(name, *given, c.byref(handle))
        return handle

    @contextmanager
    def temporary(
        self, name: str, *given: Any, partial: type[Exception] | tuple[()] = ()
    ) -> Iterator[Handle]:
        """The same for one block, which holds the lock. A handle made in spite of `partial` is used."""
        handle, destroy = self._empty_handle(name)
        with self.locked():
            try:
                try:
                    self.call(name, *given, c.byref(handle))
                except partial:
                    if not handle:
                        raise
                yield handle
            finally:
                LIBRARY[destroy](handle)

    def adopt(self, temporary: Handle) -> Handle:
        """Takes a handle over from `temporary`, until it is discarded."""
        kept, address = type(temporary)(), c.cast(temporary, c.c_void_p)
        c.memset(c.byref(temporary), 0, c.sizeof(temporary))
        c.memmove(c.byref(kept), c.byref(address), c.sizeof(kept))
        self._handles.append((DESTRUCTORS[type(kept)], kept))
        return kept

    def discard(self, handle: Handle) -> None:
        place = next(i for i, (_, each) in enumerate(self._handles) if each is handle)
        release([self._handles.pop(place)])

    @staticmethod
    def _empty_handle(name: str) -> tuple[Handle, str]:
        kind = list(_api.FUNCTIONS[name][1].values())[-1]._type_
        return kind(), DESTRUCTORS[kind]

    def callback(self, prototype: Any, function: Callable[..., int | None]) -> Any:
        """A C function that lasts as long as the context. `function` does not get the `user` pointer."""
        made = self.passing_callback(prototype, function)
        self._callbacks.append(made)
        return made

    def passing_callback(
        self, prototype: Any, function: Callable[..., int | None]
    ) -> Any:
        """The same for one call."""
        return prototype(self._trap.guard(function))

    @contextmanager
    def reporting(self, progress: Progress | None) -> Iterator[None]:
        with self.locked():
            try:
                self._listeners[:] = [] if progress is None else [progress]
                yield
            finally:
                self._listeners.clear()

    @contextmanager
    def change(self) -> Iterator[None]:
        """Calls that belong together. The library cannot undo one, so half a change spoils the context."""
        with self.locked():
            before = self.revision
            try:
                yield
            except BaseException as error:
                if self.revision != before:
                    self._fault = self._fault or str(error) or type(error).__name__
                raise


DESTRUCTORS = {
    next(iter(parameters.values())): name
    for name, (_, parameters) in _api.FUNCTIONS.items()
    if name.endswith("_destroy")
}
