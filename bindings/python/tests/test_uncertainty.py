import math
import warnings
from statistics import NormalDist

import pytest
import sfem
from problems import TIP_BETA, TIP_LIMIT, cantilever, resistance_and_load
from pytest import approx
from sfem import measures

PHI = NormalDist().cdf


def test_a_curve_in_a_limit_state() -> None:
    problem = resistance_and_load()
    problem.add_curve("strength", [0, 10], [1, "2*R"], "extend")
    problem.add_limit_state("g", "strength(5) - S")
    assert problem.run("form")["g"].beta == approx(6.5 / math.hypot(1, 1.5))


def test_damage_scales() -> None:
    problem = sfem.Problem()
    problem.add_variable("d", "uniform", lower=0, upper=10)
    problem.add_damage_scale("usual", "d", [(1, 1), (2, 2), (3, 5), (6, 6), ("3*3", 9)])
    problem.add_damage_scale(
        "own", "d", {"fine": [(2, 1), (6, 0)], "bad": [(2, 0), (6, 1)]}
    )
    results = problem.run("mc", samples=100_000)
    assert results.converged and "complete_collapse" in repr(results)
    usual, own = results.damage.values()
    assert [each.pf for each in usual.exactly.values()] == approx(
        [0.1, 0.1, 0.2, 0.2, 0.3, 0.1], abs=0.01
    )
    assert own.at_least["bad"].pf == approx(0.6, abs=0.01)
    with pytest.raises(sfem.InputError, match="five passages"):
        problem.add_damage_scale("short", "d", [(1, 2)])


def test_a_measure_without_a_value_may_count_as_the_worst() -> None:
    problem = sfem.Problem()
    problem.add_variable("d", "uniform", lower=-1, upper=3)
    events = {"fine": [(8, 1), (9, 0)], "bad": [(8, 0), (9, 1)]}
    problem.add_damage_scale("s", "sqrt(d)", events, undefined="worst")
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", sfem.ResultWarning)
        scale = problem.run("mc", samples=10_000).damage["s"]
    assert scale.converged and scale.exactly["bad"].pf == approx(0.25, abs=0.02)


def test_a_bias_from_tests_is_epistemic() -> None:
    bias = sfem.Bias([11, 12, 13, 14], [10, 9, 10, 13], "difference")
    std = 2 / math.sqrt(3)
    assert (bias.count, bias.mean, bias.std) == approx((4, 2, std))
    assert bias.distribution("normal").std == approx(std)
    assert bias.distribution("student_t").parameters == approx(
        {"dof": 3, "location": 2, "scale": std * 1.25**0.5}
    )
    problem = sfem.Problem()
    problem.add_variable("x", "normal", mean=0, std=1)
    problem.add_bias_variable("B", bias, "normal")
    problem.set_epistemic("B")
    problem.set_confidence(PHI(1) - PHI(-1))
    problem.add_limit_state("g", "B - x")
    with pytest.warns(sfem.ResultWarning, match="only 4 tests"):
        result = problem.run("form")["g"]
    assert result.beta_interval == approx((2 - std, 2 + std), abs=1e-4)


def test_the_bias_of_a_response() -> None:
    problem = cantilever()
    problem.add_response_bias("tip", 2, TIP_LIMIT)
    problem.add_limit_state("g", f"{TIP_LIMIT} + tip")
    assert problem.run("form")["g"].beta == approx(TIP_BETA)


def test_measures() -> None:
    assert measures.hartley(8) == 3
    assert measures.shannon([0.5, 0.25, 0.25]) == approx(1.5)
    assert measures.u_uncertainty([0.5, 1]) == approx(0.5)
    assert measures.fuzziness([0.5, 1]) == approx(1)
    evidence = {("a",): 0.5, ("a", "b"): 0.5}
    assert (measures.dissonance(evidence), measures.confusion(evidence)) == approx(
        (0, 0.5)
    )
