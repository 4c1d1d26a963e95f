"""Carries exceptions from callbacks, on any thread, across the C library to its caller."""

import atexit
import os
import sys
import threading
import time
from collections.abc import Callable
from typing import Any

STOP = -1
SECONDS_TO_STOP_AT_EXIT = 10


class Trap:
    """Holds the first exception of a call. From then on, every callback asks the library to stop."""

    def __init__(self) -> None:
        self.failure: BaseException | None = None
        self.busy = threading.Lock()
        self.threads_in_callbacks: set[int] = set()

    def catch(self, error: BaseException | None) -> None:
        if self.failure is None or isinstance(error, KeyboardInterrupt):
            self.failure = error

    def guard(self, function: Callable[..., int | None]) -> Callable[..., int]:
        inside = self.threads_in_callbacks

        def guarded(_user: object, *arguments: Any) -> int:
            try:
                if self.failure is not None:
                    return STOP
                thread = threading.get_ident()
                try:
                    inside.add(thread)
                    return function(*arguments) or 0
                finally:
                    inside.discard(thread)
            except BaseException as error:  # noqa: BLE001 (`call` raises it)
                self.catch(error)
                return STOP

        return guarded

    def call(self, function: Any, arguments: list[Any]) -> int:
        """Calls C, and raises what its callbacks raised."""
        on_main = threading.get_ident() == threading.main_thread().ident
        hook = sys.unraisablehook
        with self.busy:
            try:
                self.failure = None
                running.add(self)
                if on_main:
                    sys.unraisablehook = lambda lost: self.recover(lost, hook)
                elif exiting.is_set():
                    raise SystemExit
                status: int = function(*arguments)
                if self.failure is not None:
                    raise self.failure
                return status
            finally:
                if on_main:
                    sys.unraisablehook = hook
                self.failure = None
                self.threads_in_callbacks.clear()
                running.discard(self)

    def recover(self, lost: Any, hook: Callable[[Any], object]) -> None:
        """A signal's handler runs as Python enters a callback, before its `try`.

        ctypes then drops the exception, and hands C an arbitrary answer. That does no harm, since `call`
        raises the exception in place of the outcome. Only the main thread handles signals.
        """
        trace = lost.exc_traceback
        is_ours = trace is not None and trace.tb_frame.f_code is GUARDED_CODE
        if is_ours and trace.tb_frame.f_locals.get("self") is self:
            self.catch(lost.exc_value)
        elif lost.exc_type is KeyboardInterrupt:
            self.catch(KeyboardInterrupt())
        else:
            hook(lost)


GUARDED_CODE = Trap().guard(print).__code__
running: set[Trap] = set()
exiting = threading.Event()


@atexit.register
def stop_daemon_threads() -> None:
    """The library's threads must not call into an interpreter that is being torn down."""
    exiting.set()
    traps = list(running)
    for trap in traps:
        trap.catch(SystemExit())
    deadline = time.monotonic() + SECONDS_TO_STOP_AT_EXIT
    for trap in traps:
        if trap.busy.acquire(timeout=max(0, deadline - time.monotonic())):
            trap.busy.release()


os.register_at_fork(after_in_child=running.clear)
