"""The C side of results, which a problem keeps so that they can be exported while they stay plain data."""

import copy
import weakref
from collections.abc import Mapping
from typing import Any, NamedTuple

from ._context import Context, Handle
from ._errors import StateError
from ._results import Results


class Run(NamedTuple):
    results: "weakref.ref[Results]"
    handle: Handle
    settings: Mapping[str, Any]
    revision: int


class KeptRuns:
    """Use it with the context locked."""

    def __init__(self, context: Context) -> None:
        self._context = context
        self._runs: list[Run] = []

    def keep(
        self, results: Results, handle: Handle, settings: Mapping[str, Any]
    ) -> None:
        revision = self._context.revision
        for run in list(self._runs):
            if run.results() is None or run.revision != revision:
                self._runs = [each for each in self._runs if each is not run]
                self._context.discard(run.handle)
        kept = self._context.adopt(handle)
        self._runs.append(
            Run(weakref.ref(results), kept, copy.deepcopy(settings), revision)
        )

    def find(self, results: Results) -> Run:
        for run in self._runs:
            if run.results() is results and run.revision == self._context.revision:
                return run
        raise StateError(
            "these results do not come from `run` on this problem as it is now: run it again"
        )
