import math
import pickle
from typing import Any

import numpy as np
import pytest
import sfem
from pytest import approx
from scipy import stats
from sfem import Distribution, _scipy

NATIVE = {
    "norm": (), "lognorm": (0.3,), "truncnorm": (-1, 2), "halfnorm": (), "uniform": (), "triang": (0.3,),
    "beta": (2, 3), "arcsine": (), "powerlaw": (1.7,), "expon": (), "truncexpon": (2,), "gamma": (2.5,),
    "erlang": (3,), "chi2": (5,), "rayleigh": (), "maxwell": (), "t": (4,), "cauchy": (), "gumbel_r": (),
    "gumbel_l": (), "invweibull": (4,), "weibull_min": (2.2,), "weibull_max": (2.2,), "genextreme": (0.2,),
}  # fmt: skip
DISCRETE = [
    stats.poisson(3.5, 2),
    stats.geom(0.3, loc=-1),
    stats.binom(9, 0.4),
    stats.bernoulli(0.3),
]
LEVELS = np.array([1e-6, 0.013, 0.31, 0.49])


def test_functions_keep_shapes_and_far_tails() -> None:
    gumbel = Distribution("gumbel", mean=10, std=2)
    scale = 2 * math.sqrt(6) / math.pi
    assert gumbel.parameters == approx(
        {"location": 10 - np.euler_gamma * scale, "scale": scale}
    )
    assert gumbel.sf(80) == approx(1.7954257e-20, rel=1e-7, abs=0)
    assert gumbel.to_standard(80) == approx(9.1996597)
    assert gumbel.from_standard(9.1996597) == approx(80)
    x = np.arange(6, 18).reshape(3, 4).T
    assert gumbel.ppf(gumbel.cdf(x)) == approx(x)
    assert gumbel.pdf(gumbel.parameters["location"]) == approx(1 / (math.e * scale))
    assert gumbel.cdf([]).shape == (0,)


def test_derived_distributions_pickle() -> None:
    made = Distribution("uniform", lower=0, upper=4).truncated(upper=1).largest(3)
    copy = pickle.loads(pickle.dumps(made))
    assert (copy.mean, copy.cdf(0.5)) == approx((0.75, 0.125))
    assert repr(copy).endswith("upper=4).truncated(lower=-inf, upper=1).largest(n=3)")
    assert Distribution.empirical([3, 1, 2]).cdf([1, 3]) == approx([0.25, 0.75])


def test_formulas_follow_constants_in_a_problem_alone() -> None:
    largest = Distribution("uniform", lower=0, upper="b").largest("n")
    with pytest.raises(sfem.InputError, match="formula"):
        largest.cdf(1)
    problem = sfem.Problem()
    problem.add_constant("b", 9)
    problem.add_constant("n", 9)
    problem.add_variable("x", largest)
    problem.add_limit_state("g", "x - 1")
    problem.set_constant("b", 2)
    problem.set_constant("n", 4)
    assert problem.run("form")["g"].pf == approx(1 / 16)


def test_every_native_match_is_tested() -> None:
    assert set(_scipy.NATIVE) == {*NATIVE, *(each.dist.name for each in DISCRETE)}


@pytest.mark.parametrize(
    "frozen",
    [getattr(stats, name)(*shapes, 3, scale=2) for name, shapes in NATIVE.items()]
    + [stats.genextreme(c=-0.2, scale=3), stats.genextreme(0), *DISCRETE],
)
def test_scipy_maps_to_a_native_family(frozen: Any) -> None:
    ours = Distribution.from_scipy(frozen)
    assert ours.family != "callback"
    assert ours.ppf(LEVELS) == approx(frozen.ppf(LEVELS), rel=1e-8)
    assert ours.isf(LEVELS) == approx(frozen.isf(LEVELS), rel=1e-8)


@pytest.mark.parametrize(
    "frozen",
    [
        stats.logistic(3, 2),
        stats.pareto(5),
        stats.trapezoid(0.2, 0.7),
        stats.genextreme(1e-9),
    ],
)
def test_other_scipy_distributions_follow_its_quantiles(frozen: Any) -> None:
    ours, p = Distribution.from_scipy(frozen), np.geomspace(1e-8, 0.5, 99)
    assert ours.family == "callback"
    assert ours.ppf(p) == approx(frozen.ppf(p), rel=1e-9)
    assert ours.isf(p) == approx(frozen.isf(p), rel=1e-9)
    assert (ours.mean, ours.std) == approx((frozen.mean(), frozen.std()), rel=1e-5)


def test_scipy_in_a_far_tail_and_on_threads() -> None:
    problem = sfem.Problem()
    problem.add_constant("c", 50)
    problem.add_variable("x", stats.logistic())
    problem.add_limit_state("g", "c - x")
    assert problem.run("form")["g"].pf == approx(math.exp(-50), rel=1e-6, abs=0)
    problem.set_constant("c", 1)
    assert problem.run("mc", samples=20_000, threads=2)["g"].pf == approx(
        1 / (1 + math.e), abs=0.01
    )


def test_a_tail_without_digits_is_not_trusted() -> None:
    class Crude(stats.rv_continuous):  # type: ignore[misc]
        def _cdf(self, x: Any) -> Any:
            return -np.expm1(-x)

        def _ppf(self, p: Any) -> Any:
            return -np.log1p(-p)

    ours = Distribution.from_scipy(Crude(a=0, name="norm")())
    assert (ours.mean, ours.isf(math.exp(-20))) == approx((1, 20))
    with pytest.raises(sfem.NumericalError):
        ours.isf(1e-30)

    problem = sfem.Problem()
    problem.add_constant("c", 10)
    problem.add_variable("x", ours)
    problem.add_variable("y", "normal", mean=0, std=1)
    problem.add_correlation("x", "y", 0.5)
    problem.add_limit_state("g", "c - x + 0*y")
    assert problem.run("form")["g"].pf == approx(math.exp(-10))
    problem.set_constant("c", 40)
    with pytest.warns(sfem.ResultWarning, match="reach no further"):
        problem.run("form")


@pytest.mark.parametrize(
    "frozen",
    [
        stats.nbinom(3, 0.5),
        stats.binom(5, 0.5, loc=1),
        stats.norm(0, -1),
        stats.logistic(0, -1),
        stats.logistic([0, 1]),
    ],
)
def test_scipy_distributions_that_cannot_be_used(frozen: Any) -> None:
    with pytest.raises(sfem.InputError):
        Distribution.from_scipy(frozen)


@pytest.mark.skipif(not hasattr(stats, "Binomial"), reason="needs SciPy 1.16")
def test_scipy_random_variables() -> None:
    assert Distribution.from_scipy(2 * stats.Normal(mu=1, sigma=3)).std == approx(6)
    with pytest.raises(sfem.InputError, match="discrete"):
        Distribution.from_scipy(stats.Binomial(n=4, p=0.5))
