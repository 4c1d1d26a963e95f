"""What ctypes alone would wrap, cut short or read past."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pytest
import sfem
from problems import TIP, cantilever

FIELD = sfem.Field(sfem.Distribution("normal", mean=0, std=1), "exponential", 1)

BAD_VALUES: list[tuple[Callable[[Any], object], str]] = [
    (lambda p: p.run(samples=2**64 + 100), "samples must be from"),
    (lambda p: p.run(seed=-1), "seed must be from 0"),
    (lambda p: p.run(starts=2**32 + 1), "starts must be from"),
    (lambda p: p.run(threads=2**32), "threads must be from"),
    (lambda p: p.run(samples=10.5), "whole number"),
    (lambda p: p.run(quantiles=[5]), "from 0 to 1"),
    (lambda p: p.run("from"), "form"),
    (lambda p: p.run(sampling="lhs"), "latin_hypercube"),
    (lambda p: p.add_constant("a\0b", 1), "NUL"),
    (lambda p: p.add_constant("a", "1\0+1"), "NUL"),
    (lambda p: p.add_constant("a\ud800", 1), "Unicode"),
    (lambda p: p.add_constant("a", 10**400), "too large"),
    (lambda p: p.add_series_system("s", ["a\0"]), "NUL"),
    (lambda p: p.add_limit_state("g", "1 - tipp"), "tip"),
    (lambda p: p.add_variable("x", "normal", mean=0, std=-1), "std"),
    (lambda p: p.solve({"Q": 1}), "Q"),
    (lambda p: p.model.add_nodes([0, 0, 0]), r"shape \(n, n\)"),
    (lambda p: p.model.add_nodes(np.zeros((2, 4))), "columns"),
    (lambda p: p.model.add_nodes([[0, 0], [1, 1]], ids=[9]), r"shape \(2,\)"),
    (lambda p: p.model.add_nodes([[0, 0], [1]]), "length"),
    (lambda p: p.model.add_nodes([[0, 0]], ids=[9.5]), "whole"),
    (
        lambda p: p.model.add_nodes([[0, 0]], ids=np.array([2**63 + 9], np.uint64)),
        "whole",
    ),
    (lambda p: p.model.add_nodes(np.ma.masked_equal([[0, 1]], 1)), "masked"),
    (lambda p: p.model.add_elements("a", "quad4", [[1, 2, 3]]), r"shape \(n, 4\)"),
    (lambda p: p.model.shift_nodes([1, 2], [[0, 1]], 1), "1 vectors for 2"),
    (lambda p: p.model.add_nodal_load([1, 2], fy=[1, 2, 3]), "3 values for 2"),
    (lambda p: p.model.add_nodal_load([2, 2], fy=1), "twice"),
    (lambda p: p.model.add_nodal_load([], fy=1), "nothing"),
    (lambda p: p.model.add_nodal_load(2, fy=1, fx=np.nan), "finite"),
    (lambda p: p.model.add_nodal_load(2, fy=1, qy=1), "unknown component"),
    (lambda p: p.model.add_support(2, "uy", prescribe={"uy": 1}), "fixed, and also"),
    (lambda p: p.model.add_force_response("m", 1, "moment"), "needs `at`"),
    (lambda p: p.model.add_displacement_response("u", "span", "ux"), "one node"),
    (lambda _: sfem.Study("a\0.yaml"), "NUL"),
    (lambda _: sfem.Expansion(FIELD, [[0], [1]]).evaluate([1]), r"shape \(2,\)"),
    (lambda _: sfem.Expansion(FIELD, [[0], [1]], weights=[1]), r"shape \(2,\)"),
    (lambda _: sfem.Expansion([FIELD] * 2, [[0]], correlations=[1]), r"shape \(2, 2\)"),
]

BAD_TYPES: list[Callable[[Any], object]] = [
    lambda p: p.run(sample=5),
    lambda p: p.run(samples="5"),
    lambda p: p.run(antithetic="false"),
    lambda p: p.add_constant(7, 1),
    lambda p: p.add_constant("a", 1j),
    lambda p: p.add_variable("x", 3.0),
    lambda p: p.model.add_nodes(np.zeros((1, 2), complex)),
    lambda p: p.model.add_nodal_load(np.ones(5, bool), fy=1),
    lambda p: p.model.add_nodal_load(2**64 + 5, fy=1),
    lambda p: p.model.add_elements("a", "bar", [[1, 2]], E=[1, 2], A=1),
]


@pytest.mark.parametrize(("misuse", "message"), BAD_VALUES)
def test_a_bad_value_is_refused_and_changes_nothing(
    misuse: Callable[[Any], object], message: str
) -> None:
    problem = cantilever()
    with pytest.raises(sfem.InputError, match=message):
        misuse(problem)
    assert problem.solve().responses["tip"] == pytest.approx(TIP)


@pytest.mark.parametrize("misuse", BAD_TYPES)
def test_a_bad_type_is_refused(misuse: Callable[[Any], object]) -> None:
    with pytest.raises(TypeError):
        misuse(cantilever())


def test_any_layout_and_numeric_type_will_do() -> None:
    problem = sfem.Problem()
    problem.model.add_nodes(
        np.array([[0, 9, 3], [0, 9, 0]], ">f4").T[::2], np.array([7, 5], np.uint8)
    )
    scalars: dict[str, Any] = {"E": np.float32(2), "A": np.int8(1)}
    problem.model.add_elements("a", "bar", np.array([[7.0, 5.0]]), **scalars)
    problem.model.add_support(np.int16(7), "all")
    problem.model.add_support(5, ["uy", "uz"])
    problem.model.add_nodal_load(5, fx=4)
    solution = problem.solve()
    assert solution.displacements[solution.row(5), 0] == pytest.approx(6)
