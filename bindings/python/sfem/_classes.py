"""Classes of failure. docs/classes.md gives the formulas."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeAlias

from . import _api
from ._analyses import Analyses
from ._context import Context, Handle
from ._convert import ArrayLike, Reals, copied, integers, reals, strings, texts
from ._errors import InputError
from ._table import Table, read_table
from ._writing import Path


@dataclass(frozen=True, eq=False)
class Match:
    """A pattern, and the applicability of each class to it, the best first."""

    name: str | None
    """The class, if the match is good or one was given."""
    ranking: Table
    pattern: Reals
    point: Table
    """In a run: the sample, as `solve` takes it."""


class Impacts(NamedTuple):
    """Ratings from 0 to 1. They choose the class whose severity is nearest to their weighted mean."""

    ratings: ArrayLike
    weights: ArrayLike | None = None


Ask: TypeAlias = Callable[[Match], str | Impacts | None]
"""Is shown a poor match. An answer adds it as a record of that class, which may be new."""


class Classes:
    """A knowledge base of labelled patterns. Make one with a `for_` method, or with `read`."""

    def __init__(self, context: Context, handle: Handle) -> None:
        self._context, self._handle = context, handle

    @staticmethod
    def for_shapes(problem: Analyses, mode: int = 0) -> Classes:
        """For the problem's displacements, or its buckling mode `mode`."""
        with problem._context.temporary(
            "sfem_classes_create_for_shapes", problem._handle, mode
        ) as made:
            return Classes(problem._context, made)._copy()

    @staticmethod
    def for_responses(
        problem: Analyses, names: Sequence[str], weights: ArrayLike | None = None
    ) -> Classes:
        """For two or more responses. Weights can make their units comparable."""
        listed = strings(names)
        given = len(listed), listed, optional(weights, len(listed))
        with problem._context.temporary(
            "sfem_classes_create_for_responses", problem._handle, *given
        ) as made:
            return Classes(problem._context, made)._copy()

    @staticmethod
    def for_values(count: int, weights: ArrayLike | None = None) -> Classes:
        """For lists of values of your own."""
        context = Context()
        given = count, None, optional(weights, count)
        return Classes(
            context,
            context.create("sfem_classes_create_for_values", context.pointer, *given),
        )

    @staticmethod
    def for_nodes(nodes: ArrayLike, length: float, mode: int = 0) -> Classes:
        """For shapes of your own, with six values for each node. `length` turns rotations into translations."""
        context, ids = Context(), integers(nodes, "nodes", (-1,))
        given = mode, len(ids), ids, length
        return Classes(
            context,
            context.create("sfem_classes_create_for_nodes", context.pointer, *given),
        )

    @staticmethod
    def read(path: Path) -> Classes:
        context = Context()
        return Classes(
            context,
            context.create(
                "sfem_classes_read_file", context.pointer, os.fsencode(path)
            ),
        )

    def write(self, path: Path) -> None:
        self._context.call(
            "sfem_classes_write_file",
            self._context.pointer,
            self._handle,
            os.fsencode(path),
        )

    def add(self, name: str, pattern: ArrayLike) -> None:
        """Adds a record, and its class if that is new."""
        values = reals(pattern, "a pattern")
        self._call("sfem_classes_add", name, values.size, values)

    def pattern_of(
        self, problem: Analyses, at: Mapping[str, float] | None = None
    ) -> Reals:
        """Solves the problem as `solve` does, and gives the pattern to `add` or `match`."""
        context = problem._context
        with self._empty_in(context) as made, problem._solving(at) as solution:
            context.call(
                "sfem_classes_add_solution", made, "any", problem._handle, solution
            )
            return Classes(context, made).records[0][1]

    def match(self, pattern: ArrayLike, ask: Ask | None = None) -> Match:
        context, values = self._context, reals(pattern, "a pattern")
        with context.locked():
            callback = ask and context.passing_callback(
                _api.MatchCallback, asking(context, ask)
            )
            try:
                self._call("sfem_classes_set_callback", callback, None)
                with context.temporary(
                    "sfem_classes_match", self._handle, values.size, values
                ) as made:
                    return read_match(context.call, made)
            finally:
                self._call("sfem_classes_set_callback", None, None)

    def set_severity(self, name: str, severity: float) -> None:
        """The impact rating that is typical of a class, from 0 to 1."""
        self._call("sfem_classes_set_severity", name, severity)

    def set_limits(self, threshold: float = 0.9, contrast: float = 3) -> None:
        """The applicability that a good match needs, and how far it must stand out from the next."""
        self._call("sfem_classes_set_limits", threshold, contrast)

    def merge(self, other: Classes) -> None:
        """Adds the classes and records of a base with the same pattern and mesh."""
        with other._made_in(self._context) as made:
            self._call("sfem_classes_merge", made)

    @property
    def severities(self) -> Table:
        """Of every class; NaN where none is set."""
        with self._context.locked():
            return read_table(*self._call("sfem_classes_get_classes"))

    @property
    def records(self) -> list[tuple[str, Reals]]:
        with self._context.locked():
            places = range(self._call("sfem_classes_get_record_count"))
            found = (self._call("sfem_classes_get_record", i) for i in places)
            return [(name, copied(values, count)) for name, count, values in found]

    def __repr__(self) -> str:
        return f"<Classes {list(self.severities)}, with {self._call('sfem_classes_get_record_count')} records>"

    def _call(self, function: str, *arguments: Any) -> Any:
        return self._context.call(function, self._handle, *arguments)

    def _copy(self) -> Classes:
        context = Context()
        with self._made_in(context) as made:
            return Classes(context, context.adopt(made))

    @contextmanager
    def _made_in(self, context: Context) -> Iterator[Handle]:
        """A handle serves one context, so a base moves to another through its getters."""
        with self._context.locked():
            severities, records = self.severities, self.records
        with self._empty_in(context) as made:
            for name, severity in severities.items():
                context.call("sfem_classes_add_class", made, name)
                if severity >= 0:
                    context.call("sfem_classes_set_severity", made, name, severity)
            for name, values in records:
                context.call("sfem_classes_add", made, name, len(values), values)
            yield made

    @contextmanager
    def _empty_in(self, context: Context) -> Iterator[Handle]:
        with self._context.locked():
            making = self._making(context)
            mesh, limits = (
                self._call("sfem_classes_get_mesh"),
                self._call("sfem_classes_get_limits"),
            )
        with making as made:
            context.call("sfem_classes_set_mesh", made, *mesh)
            context.call("sfem_classes_set_limits", made, *limits)
            yield made

    def _making(self, context: Context) -> AbstractContextManager[Handle]:
        pattern, mode, _ = self._call("sfem_classes_get_pattern")
        count, nodes, length = self._call("sfem_classes_get_nodes")
        if count:
            shape = mode, count, copied(nodes, count), length
            return context.temporary(
                "sfem_classes_create_for_nodes", context.pointer, *shape
            )
        count, names, weights = self._call("sfem_classes_get_values")
        named = (
            list(texts(count, names))
            if pattern == _api.Pattern.PATTERN_RESPONSES
            else None
        )
        return context.temporary(
            "sfem_classes_create_for_values",
            context.pointer,
            count,
            named,
            copied(weights, count),
        )


def optional(weights: ArrayLike | None, count: int) -> Reals | None:
    if weights is None:
        return None
    values = reals(weights, "weights", (-1,))
    if len(values) != count:
        raise InputError(f"there are {len(values)} weights for {count} values")
    return values


def read_match(call: Callable[..., Any], handle: Handle) -> Match:
    count, values = call("sfem_match_get_pattern", handle)
    return Match(
        call("sfem_match_get_class", handle) or None,
        read_table(*call("sfem_match_get_ranking", handle)),
        copied(values, count),
        read_table(*call("sfem_match_get_point", handle)),
    )


def asking(context: Context, ask: Ask) -> Callable[[Handle], None]:
    call = context.call_from_callback

    def answer(handle: Handle) -> None:
        given = ask(read_match(call, handle))
        if isinstance(given, Impacts):
            ratings = reals(given.ratings, "ratings", (-1,))
            call(
                "sfem_match_set_impacts",
                handle,
                len(ratings),
                ratings,
                optional(given.weights, len(ratings)),
            )
        elif given is not None:
            call("sfem_match_set_class", handle, given)

    return answer
