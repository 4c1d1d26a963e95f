from typing import Any

import numpy as np
import pytest
import sfem
from problems import beam
from pytest import approx

NORMAL = sfem.Distribution("normal", mean=5, std=2)
X = np.array([[0.0], [1.0], [3.0]])


def covariance(expansion: sfem.Expansion) -> Any:
    root = np.array(
        [expansion.evaluate(u) - expansion.means for u in np.eye(expansion.terms)]
    )
    return root.T @ root


@pytest.mark.parametrize(
    "correlation",
    ["exponential", lambda a, b: np.exp(-np.linalg.norm(a - b, axis=1) / 2)],
)
def test_an_expansion_has_the_covariance_of_its_field(correlation: Any) -> None:
    expansion = sfem.Expansion(sfem.Field(NORMAL, correlation, 2), X)
    assert covariance(expansion) == approx(4 * np.exp(-abs(X - X.T) / 2))
    slopes = expansion.pull_back(np.zeros(3), [0, 1, 0])
    assert slopes @ slopes == approx(4)
    samples = expansion.sample(4000, seed=1)
    assert np.cov(samples.T) == approx(covariance(expansion), abs=0.3)
    assert expansion.sample(2, seed=1, first=7) == approx(samples[7:9])


def test_published_eigenvalues_on_elements() -> None:
    field = sfem.Field(NORMAL, "exponential", 48, method="kl")
    with pytest.warns(sfem.ResultWarning, match="coarse"):
        expansion = sfem.Expansion(
            field, 48 * np.arange(5)[:, None], {"line2": [[i, i + 1] for i in range(4)]}
        )
    assert expansion.eigenvalues * 1740**2 / 48 == approx(
        [5.25768e6, 3.24831e6, 2.06205e6, 1.54237e6], rel=1e-5
    )
    assert expansion.points[:, 0] == approx([24, 72, 120, 168])
    assert "4 values in 4 terms" in repr(expansion)


def test_profiles_measurements_and_joint_fields() -> None:
    sloping = sfem.Field(NORMAL, "gaussian", (2, 9), trend=lambda x, y, z: x, factor=3)
    assert sfem.Expansion(sloping, X).means == approx([15, 16, 18])
    gauged = sfem.Field(
        NORMAL, "exponential", 2, measurements=sfem.Measurements([[0]], [9], 2)
    )
    assert sfem.Expansion(gauged, X).means == approx(5 + 2 * np.exp(-X[:, 0] / 2))
    full = sfem.Field(NORMAL, "full")
    joint = sfem.Expansion([full, full], X, correlations=[[1, 0.5], [0.5, 1]])
    assert covariance(joint)[0] == approx([4, 4, 4, 2, 2, 2])
    assert list(joint.fields) == [0, 0, 0, 1, 1, 1]


@pytest.mark.parametrize("trend", ["x", lambda x, y, z: x])
def test_a_field_in_a_problem_follows_its_constants(trend: Any) -> None:
    problem = beam()
    problem.add_constant("d", 1)
    problem.add_field("w", sfem.Field(NORMAL, "exponential", "d", trend=trend))
    problem.model.add_support(1, "all")
    problem.model.add_element_load("span", qy="-w")
    problem.model.add_reaction_response("total", 1, "fy")
    problem.add_limit_state("g", "50 - total")
    problem.set_constant("d", 10)
    x = np.arange(4)
    std = 2 * np.sqrt(np.exp(-abs(x - x[:, None]) / 10).sum())
    assert problem.run("form")["g"].beta == approx((50 - 28) / std)


def test_an_exception_in_a_kernel_reaches_the_caller() -> None:
    with pytest.raises(ZeroDivisionError):
        sfem.Expansion(sfem.Field(NORMAL, lambda a, b: 1 / 0, 1), X)
