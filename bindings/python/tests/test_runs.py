import json
import math
import pickle
from statistics import NormalDist

import numpy as np
import pytest
import sfem
from problems import (
    BETA,
    EXAMPLES,
    PF,
    TIP_BETA,
    TIP_LIMIT,
    cantilever,
    resistance_and_load,
)
from pytest import approx


@pytest.fixture
def problem() -> sfem.Problem:
    made = resistance_and_load()
    made.add_limit_state("g", "R - S")
    return made


def test_form_gives_the_closed_form(problem: sfem.Problem) -> None:
    results = problem.run("form")
    result = results["g"]
    assert results.converged and list(results) == ["g"]
    assert (result.beta, result.pf) == approx((BETA, PF))
    assert result.importance == approx({"R": 4 / 13, "S": 9 / 13})
    assert result.design_point.array == approx([12 - 24 / 13] * 2)
    assert result.dbeta_dmean["S"] == approx(-BETA / 6)
    assert result.search_trace.values[-1] == approx(BETA)
    assert result.ci is None and math.isnan(result.cov)
    assert json.loads(results.json)["results"]["g"]["beta"] == result.beta


@pytest.mark.filterwarnings("ignore:.*unless the limit state is linear")
@pytest.mark.parametrize("method", sfem.methods())
def test_every_method_runs(problem: sfem.Problem, method: str) -> None:
    result = problem.run(method, condition_on="S", target_cov=0.1)["g"]
    assert result.method == method
    assert result.beta == approx(BETA, abs=0.1)


def test_statistics_and_threads(problem: sfem.Problem) -> None:
    one, two = (
        problem.run(
            "mc",
            samples=200_000,
            seed=2**64 - 1,
            statistics="g",
            quantiles=[0.2],
            threads=n,
        )["g"]
        for n in (1, 2)
    )
    assert one.pf == two.pf and one.samples == 200_000
    assert one.sampling_trace.values[-1] == one.pf
    assert one.ci and one.ci.low < PF < one.ci.high
    assert (found := one.statistics)
    exact = NormalDist(6, math.hypot(1, 1.5))
    assert (found.mean, found.std) == approx((exact.mean, exact.stdev), abs=0.02)
    assert found.quantiles == approx({0.2: exact.inv_cdf(0.2)}, abs=0.03)
    assert (
        found.histogram.counts.sum()
        == found.count
        == found.pf_history.samples[-1]
        == 200_000
    )
    assert len(found.histogram.edges) == len(found.histogram.counts) + 1


def test_levels(problem: sfem.Problem) -> None:
    levels = problem.run("amv", probability_levels=[0.5, PF])["g"].levels
    assert sorted(each.level for each in levels) == approx([0, 6], abs=1e-5)


def test_constants_reach_distributions_and_correlations() -> None:
    problem = sfem.Problem()
    problem.add_constant("m", 10)
    problem.add_constant("rho", "m/40")
    problem.add_variable("R", "normal", mean="2*m", std=3)
    problem.add_variable("S", "normal", mean=10, std=4)
    problem.add_correlation("R", "S", "rho")
    problem.add_limit_state("g", "R - S")
    problem.set_constant("m", 15)
    assert problem.evaluate("rho") == 0.375
    assert problem.run("form")["g"].beta == approx(20 / math.sqrt(25 - 24 * 0.375))


def test_systems() -> None:
    problem = sfem.Problem()
    for name in "abc":
        problem.add_variable(name, "normal", mean=2, std=1)
        problem.add_limit_state(name, name)
    problem.add_series_system("any", ["a", "b"])
    problem.add_parallel_system("both", ["a", "b"])
    problem.add_cut_set_system("cuts", [["a", "b"], ["c"]])
    results, p = problem.run("form"), NormalDist().cdf(-2)
    expected = [2 * p - p**2, p**2, p + p**2 - p**3]
    assert [results[name].pf for name in ("any", "both", "cuts")] == approx(
        expected, rel=1e-3
    )
    assert results["any"].members["b"].beta == approx(2)


def test_limit_states_of_elements() -> None:
    problem = sfem.Problem()
    problem.add_variable("P", "normal", mean=10, std=2)
    problem.model.add_nodes([[0, 0], [1, 0]])
    problem.model.add_elements("tie", "bar", [[1, 2]], E=1, A=4)
    problem.model.add_support(1, "all")
    problem.model.add_support(2, ["uy", "uz"])
    problem.model.add_nodal_load(2, fx="P")
    problem.model.add_force_response("N_1", 1, "axial")
    problem.add_element_limit_states("yield", "tie", "4*element.A - N")
    assert problem.run("form")["yield"].beta == approx(3)


def test_a_model_and_its_design_point() -> None:
    problem = cantilever()
    problem.add_limit_state("g", f"{TIP_LIMIT} + tip")
    result = problem.run("form")["g"]
    assert result.beta == approx(TIP_BETA)
    assert problem.solve(result.design_point).responses["tip"] == approx(-TIP_LIMIT)


def test_no_convergence_warns_at_the_callers_line(problem: sfem.Problem) -> None:
    with pytest.warns(sfem.ResultWarning) as caught:
        results = problem.run("mc", samples=10)
    assert (
        caught[0].category is sfem.ConvergenceWarning and caught[0].filename == __file__
    )
    assert not results.converged and results["g"].message in str(caught[0].message)
    assert "NOT CONVERGED" in repr(results)


def test_results_are_plain_and_their_html_is_escaped() -> None:
    problem, name = resistance_and_load(), "<script>&β"
    problem.add_limit_state(name, "R - S")
    results = pickle.loads(pickle.dumps(problem.run("form")))
    assert results[name].beta == approx(BETA)
    assert name in repr(results) and "3.3282" in repr(results)
    assert (
        "&lt;script&gt;&amp;β" in results._repr_html_()
        and "<script" not in results._repr_html_()
    )
    with pytest.raises(TypeError, match="cannot be pickled"):
        pickle.dumps(problem)


@pytest.mark.filterwarnings("ignore:.*too coarse")
def test_a_study_keeps_its_own_options() -> None:
    study = sfem.Study(EXAMPLES / "cantilever.yaml", {"limit": 2.4})
    assert study.run("sorm")["deflection"].method == "sorm"
    assert study.run()["deflection"].beta == approx(2.81714, abs=1e-5)
    study.set_constant("limit", 0.96)
    elements, loads = study.run()["deflection"].design_point.field("w")
    assert study.title.startswith("Cantilever")
    np.testing.assert_array_equal(elements, study.model.elements("span"))
    assert loads == approx([0.073571, 0.064709, 0.053360, 0.047867], abs=1e-6)


def test_a_target_overrides_a_studys_count() -> None:
    study = sfem.Study.from_text(
        "{sfem: 1, variables: {x: {distribution: normal, mean: 1, std: 1}},"
        " limit_states: {g: x}, analysis: {method: mc, samples: 100000}}"
    )
    assert (study.run(target_cov=0.1)["g"].samples or math.inf) < 5000
    assert study.run()["g"].samples == 100_000


def test_errors_of_a_study_name_the_place() -> None:
    with pytest.raises(sfem.InputError, match=r"mine\.yaml:2.*unknown key 'titel'"):
        sfem.Study.from_text("sfem: 1\ntitel: x", name="mine.yaml")
    with pytest.raises(OSError, match=r"missing\.yaml"):
        sfem.Study(EXAMPLES / "missing.yaml")
