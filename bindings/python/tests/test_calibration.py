import math
import pickle

import numpy as np
import pytest
import sfem
from pytest import approx


@pytest.fixture
def problem() -> sfem.Problem:
    """beta = (m - 6) / hypot(1, s)."""
    made = sfem.Problem()
    made.add_constant("m", 12)
    made.add_constant("s", 1.5)
    made.add_variable("R", "normal", mean="m", std=1)
    made.add_variable("S", "normal", mean=6, std="s")
    made.add_limit_state("g", "R - S")
    return made


def test_solving_for_a_constant_with_partial_factors(problem: sfem.Problem) -> None:
    result = problem.run(
        "form", solve_for="m", target_beta=4, bounds=(0, 99), fractiles={"S": 0.5}
    )["g"]
    assert result.solved == approx({"m": 6 + 4 * math.hypot(1, 1.5)})
    assert result.partial_factors["S"] == approx(1 + 1.5 / math.hypot(1, 1.5))
    assert result.roles == {"R": -1, "S": 1}
    assert "Solved for" in repr(result) and problem.evaluate("m") == 12


def test_a_sweep_has_the_shape_of_its_axes(problem: sfem.Problem) -> None:
    m, s = np.array([9, 12, 15]), np.array([1, 2])
    sweep = pickle.loads(pickle.dumps(problem.sweep({"m": m, "s": s}, "form")))
    assert sweep.array("g") == approx((m[:, None] - 6) / np.hypot(1, s))
    assert sweep.constant("s").tolist() == [[1, 2]] * 3
    solved = problem.sweep({"s": s}, "form", solve_for="m", target_beta="s")
    assert solved.array("g", "solved") == approx(6 + s * np.hypot(1, s))
    assert "<th>m</th>" in solved._repr_html_()


def test_a_failed_point_of_a_sweep_warns(problem: sfem.Problem) -> None:
    with pytest.warns(sfem.ConvergenceWarning, match="at m = 9, s = -1, 'g' did not"):
        sweep = problem.sweep({("m", "s"): [[9, 0], [9, -1]]}, "form", chain_length=1)
    assert sweep.array("g") == approx([3, math.nan], nan_ok=True)
    assert not sweep.converged


def test_a_fit_weighs_its_designs(problem: sfem.Problem) -> None:
    fit = problem.fit(
        {"m": (0, 99)}, {"s": [0.75, 2.4]}, "form", weights={"s": [1, 3]}, target_beta=3
    )
    slopes, weights = 1 / np.array([1.25, 2.6]), np.array([0.25, 0.75])
    margin = 3 * (weights @ slopes) / (weights @ slopes**2)
    assert fit.factors == approx({"m": 6 + margin}, rel=1e-5)
    assert fit.designs.array("g") == approx(margin * slopes, rel=1e-5)
    assert fit.designs.weights == approx(weights) and "converged" in repr(fit)


def test_the_spectrum_of_ayyubs_hull_girder() -> None:
    problem = sfem.Problem()
    problem.add_constant("alpha", 0)
    problem.add_variable("M", "normal", mean="200000 + 70000*alpha", cov=0.1)
    problem.add_variable("L", "gumbel", mean=100_000, cov=0.3)
    problem.add_limit_state("g", "M - L")
    result = problem.run("sorm", spectrum="alpha", spectrum_levels=17)["g"]
    assert (result.pf_arithmetic, result.pf_geometric) == approx(
        (3.84577e-3, 2.89419e-3), rel=0.01
    )
    assert [each.level for each in result.spectrum] == approx(np.linspace(0, 1, 17))
