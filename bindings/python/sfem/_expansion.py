"""Random fields on points or a mesh of the user's own, with no model."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack
from typing import Any

import numpy as np

from . import _api, _convert
from ._context import Context, Handle
from ._convert import (
    ArrayLike,
    Integers,
    Reals,
    copied,
    integer,
    integers,
    member,
    reals,
    texts,
)
from ._display import Block, Displayed, Grid, Line, warning_lines
from ._distribution import refuse_formulas
from ._errors import warn
from ._field import Field


class Expansion(Displayed):
    """Fields as functions of independent standard normal terms.

    A field has a value at each of `points`, whose `weights` are the sizes that they stand for. With
    `elements`, it has its values in those instead: they are rows of indices of points, from 0, under the
    keys "line2", "triangle3", "quad4" or "quad8". Several fields take the matrix of their `correlations`,
    and their values follow each other.
    """

    terms: int
    points: Reals
    """Where each value lies."""
    means: Reals
    fields: Integers
    """For each value, the index of its field."""
    sites: Integers
    """For each value, the index of its element or point."""
    kept_variances: Reals
    eigenvalues: Reals
    """Empty unless the method or a truncation uses modes."""
    variance_lost: Reals
    """For each field, as is `error_variance`."""
    error_variance: Reals
    warnings: tuple[str, ...]

    def __init__(
        self,
        field: Field | Sequence[Field],
        points: ArrayLike,
        elements: Mapping[str, ArrayLike] | None = None,
        *,
        weights: ArrayLike | None = None,
        correlations: ArrayLike | None = None,
    ) -> None:
        self._context = context = Context()
        fields = [field] if isinstance(field, Field) else list(field)
        places = _convert.points(points, "points")
        with ExitStack() as stack:
            domain = stack.enter_context(
                context.temporary(
                    "sfem_domain_create", context.pointer, len(places), places
                )
            )
            if weights is not None:
                sizes = reals(weights, "weights", (len(places),))
                context.call("sfem_domain_set_weights", domain, sizes)
            for name, rows in (elements or {}).items():
                shape = member(name, "shape", _api.Shape, "SHAPE_")
                nodes = integers(rows, name, (-1, int(name[-1])))
                context.call(
                    "sfem_domain_add_elements", domain, shape, len(nodes), nodes
                )
            handles = [
                stack.enter_context(
                    each._made_in(context, refuse_formulas, binds_formulas=False)
                )
                for each in fields
            ]
            self._handle = create(context, handles, correlations, domain)
        self._read(len(fields))
        warn(self.warnings)

    def _call(self, function: str, *arguments: Any) -> Any:
        return self._context.call(function, self._handle, *arguments)

    def _read(self, field_count: int) -> None:
        self.terms = self._call("sfem_expansion_get_terms")
        count, points, means = self._call("sfem_expansion_get_values")
        self.points = copied(points, 3 * count).reshape(count, 3)
        self.means = copied(means, count)
        count, fields, sites = self._call("sfem_expansion_get_owners")
        self.fields = copied(fields, count).astype(np.int64)
        self.sites = copied(sites, count)
        count, shares = self._call("sfem_expansion_get_kept_variances")
        self.kept_variances = copied(shares, count)
        count, eigenvalues = self._call("sfem_expansion_get_eigenvalues")
        self.eigenvalues = copied(eigenvalues, count)
        self.variance_lost, self.error_variance = (
            np.array(
                [
                    self._call("sfem_expansion_get_figure", i, figure)
                    for i in range(field_count)
                ]
            )
            for figure in _api.FieldFigure
        )
        self.warnings = texts(*self._call("sfem_expansion_get_warnings"))
        # Sizes for C do not come from attributes that a user can change.
        self._terms, self._count = self.terms, len(self.means)

    def evaluate(self, u: ArrayLike) -> Reals:
        """The values where the terms are `u`."""
        values = np.empty(self._count)
        self._call("sfem_expansion_evaluate", reals(u, "u", (self._terms,)), values)
        return values

    def pull_back(self, u: ArrayLike, by_values: ArrayLike) -> Reals:
        """Turns a function's gradient by the values, at `u`, into its gradient by the terms."""
        by_u = np.empty(self._terms)
        given = (
            reals(u, "u", (self._terms,)),
            reals(by_values, "by_values", (self._count,)),
        )
        self._call("sfem_expansion_pull_back", *given, by_u)
        return by_u

    def sample(self, count: int, *, seed: int = 0, first: int = 0) -> Reals:
        """A row for each sample, which depends on the seed and on its number, from `first`, alone."""
        values = np.empty((integer(count, "count", range(2**63)), self._count))
        self._call("sfem_expansion_sample", seed, first, len(values), values)
        return values

    def _blocks(self) -> Iterator[Block]:
        yield Line(f"Expansion of {self._count} values in {self._terms} terms", True)
        yield from warning_lines(self.warnings)
        figures = zip(
            range(len(self.variance_lost)), self.variance_lost, self.error_variance
        )
        yield Grid(("Field", "Variance lost", "Error variance"), list(figures))


def create(
    context: Context,
    fields: list[Handle],
    correlations: ArrayLike | None,
    domain: Handle,
) -> Handle:
    count = len(fields)
    if count == 1 and correlations is None:
        return context.create("sfem_expansion_create", fields[0], domain)
    matrix = np.eye(count) if correlations is None else correlations
    matrix = reals(matrix, "correlations", (count, count))
    return context.create("sfem_expansion_create_joint", count, fields, matrix, domain)
