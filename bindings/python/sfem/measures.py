"""Measures of uncertainty, in bits. docs/model-uncertainty.md gives the formulas."""

from collections.abc import Collection, Hashable, Mapping
from typing import Any

import numpy as np

from ._context import Context
from ._convert import ArrayLike, reals

__all__ = [
    "confusion",
    "dissonance",
    "fuzziness",
    "hartley",
    "shannon",
    "u_uncertainty",
]


def _measure(function: str, *arguments: Any) -> float:
    context = Context()
    return float(context.call(function, context.pointer, *arguments))


def _of_list(function: str, given: ArrayLike, what: str) -> float:
    values = reals(given, what, (-1,))
    return _measure(function, len(values), values)


def _of_evidence(function: str, evidence: Mapping[Any, float]) -> float:
    sets: list[Collection[Hashable]] = [
        [each] if isinstance(each, str) else each for each in evidence
    ]
    alternatives = list(dict.fromkeys(member for each in sets for member in each))
    members = np.array(
        [[one in each for one in alternatives] for each in sets], np.int32
    )
    masses = reals(list(evidence.values()), "masses", (len(sets),))
    return _measure(function, len(sets), masses, len(alternatives), members)


def hartley(count: int) -> float:
    """log2 of the number of alternatives."""
    return _measure("sfem_measure_hartley", count)


def shannon(probabilities: ArrayLike) -> float:
    """The entropy of probabilities that sum to 1."""
    return _of_list("sfem_measure_shannon", probabilities, "probabilities")


def u_uncertainty(possibilities: ArrayLike) -> float:
    """Of possibilities, the largest of which is 1."""
    return _of_list("sfem_measure_u_uncertainty", possibilities, "possibilities")


def fuzziness(memberships: ArrayLike) -> float:
    """De Luca and Termini's, of a fuzzy set."""
    return _of_list("sfem_measure_fuzziness", memberships, "memberships")


def dissonance(evidence: Mapping[Any, float]) -> float:
    """`evidence` maps sets of alternatives to masses that sum to 1: `{("a",): 0.4, ("a", "b"): 0.6}`."""
    return _of_evidence("sfem_measure_dissonance", evidence)


def confusion(evidence: Mapping[Any, float]) -> float:
    """Of evidence as `dissonance` takes it."""
    return _of_evidence("sfem_measure_confusion", evidence)
