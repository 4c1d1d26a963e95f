import math
from typing import Any

import numpy as np
import pytest
import sfem
from problems import (
    BETA,
    FORCE,
    TIP,
    TIP_BETA,
    TIP_LIMIT,
    cantilever,
    resistance_and_load,
)
from pytest import approx


@pytest.mark.filterwarnings("ignore:.*unless the limit state is linear")
@pytest.mark.parametrize("method", sfem.methods())
def test_every_method_takes_a_vectorised_function(method: str) -> None:
    problem = resistance_and_load()
    problem.add_limit_state("g", lambda S, R: R - S, vectorized=True)
    result = problem.run(method, condition_on="S", target_cov=0.1)["g"]
    assert result.beta == approx(BETA, abs=0.1)


def test_blocks_are_wide_and_belong_to_the_function() -> None:
    kept = []

    def margin(R: Any, S: Any) -> Any:
        kept.append(S)
        R -= 2 * S
        return R

    problem = resistance_and_load()
    problem.add_limit_state("function", margin, vectorized=True)
    problem.add_limit_state("formula", "R - 2*S")
    results = problem.run("mc", samples=20_000)
    assert results["function"].failures == results["formula"].failures
    blocks = [each for each in kept if len(each) > 1]
    assert max(map(len, blocks)) == 1024 and len(blocks) < 40
    assert np.concatenate(blocks) == approx(problem.sample(20_000).variables["S"])


@pytest.mark.parametrize("vectorized", [False, True])
@pytest.mark.parametrize("gradient", [None, lambda limit, tip: [1 / limit, -1 / tip]])
def test_a_function_of_a_response_and_a_constant(
    vectorized: bool, gradient: Any
) -> None:
    problem = cantilever()
    problem.add_constant("limit", TIP_LIMIT)
    problem.add_limit_state(
        "g",
        lambda limit, tip: np.log(-limit / tip),
        vectorized=vectorized,
        gradient=gradient,
    )
    result, spread = problem.run("form")["g"], math.sqrt(math.log(1.04 * 1.01))
    assert result.beta == approx(TIP_BETA)
    assert result.dbeta_dconstant["limit"] == approx(1 / (TIP_LIMIT * spread))
    solved = problem.run("form", solve_for="limit", target_beta=1)["g"].solved["limit"]
    assert solved == approx(TIP_LIMIT * math.exp((1 - TIP_BETA) * spread), rel=1e-5)
    problem.set_constant("limit", solved)
    assert problem.run("mc", samples=4000)["g"].beta == approx(1, abs=0.08)


def test_arguments_may_be_listed() -> None:
    problem = resistance_and_load()
    with pytest.raises(sfem.InputError, match="list those in `arguments`"):
        problem.add_limit_state("g", lambda *x: sum(x))
    with pytest.raises(sfem.InputError, match=r"argument 2 of limit state 'g'.*'Q'"):
        problem.add_limit_state("g", lambda R, Q: R - Q)
    problem.add_limit_state("g", lambda *x: sum(x), arguments=["R", "-S"])
    assert problem.run("form")["g"].beta == approx(BETA)


def test_nan_means_no_value() -> None:
    problem = resistance_and_load()
    problem.add_limit_state(
        "g", lambda R: np.where(R > 12, np.nan, R - 11), vectorized=True
    )
    with pytest.warns(sfem.ResultWarning):
        assert problem.run("mc", samples=4000)["g"].undefined == approx(2000, abs=130)


@pytest.mark.parametrize(
    ("margin", "vectorized", "error", "message"),
    [
        (lambda R, S: None, False, TypeError, "must be a number"),
        (lambda R, S: R < S, False, TypeError, "not bool"),
        (lambda R, S: (-R) ** 0.5, False, TypeError, "complex"),
        (lambda R, S: R < S, True, TypeError, "not bool"),
        (lambda R, S: np.min(R - S), True, sfem.InputError, "shape"),
        (
            lambda R, S: R - np.max([S, 0.5 * R]),
            True,
            sfem.InputError,
            "alone and among others",
        ),
    ],
)
def test_a_wrong_answer_is_an_error(
    margin: Any, vectorized: bool, error: type[Exception], message: str
) -> None:
    problem = resistance_and_load()
    problem.add_limit_state("g", margin, vectorized=vectorized)
    with pytest.raises(error, match=message):
        problem.run("mc", samples=100)


def test_a_function_is_inspected_and_sampled() -> None:
    problem = cantilever()
    problem.add_limit_state("g", lambda tip, P: tip / P)
    assert list(problem.inspect().limit_states) == ["g"]
    assert problem.state().limit_states["g"] == approx(TIP / FORCE)
    variables, responses, margins = problem.sample(20)
    assert margins["g"] == approx(responses["tip"] / variables["P"])
