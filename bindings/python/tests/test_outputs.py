import math
import pickle
from pathlib import Path

import meshio
import numpy as np
import pytest
import sfem
from problems import FORCE, LENGTH, TIP, TIP_LIMIT, cantilever, resistance_and_load
from pytest import approx


@pytest.fixture
def problem() -> sfem.Problem:
    made = cantilever()
    made.add_limit_state("g", f"{TIP_LIMIT} + tip")
    return made


def test_an_inspection(problem: sfem.Problem) -> None:
    problem.add_correlation("E", "P", 0.2)
    found = problem.inspect()
    assert (found.unknowns, found.dimension, found.groups) == (
        12,
        2,
        {"span": "beam2d"},
    )
    assert found.parameters["P"]["log_std"] == approx(math.sqrt(math.log(1.04)))
    assert found.correlations == {("E", "P"): 0.2} and "lognormal" in repr(found)


def test_a_state(problem: sfem.Problem) -> None:
    state = problem.state({"P": 2 * FORCE})
    assert state.limit_states["g"] == approx(TIP_LIMIT + 2 * TIP)
    assert state.outputs["moment_start"] == approx(
        -2 * FORCE * (LENGTH - state.coordinates[:-1, 0])
    )
    assert (state.loads[4, 1], state.displacements[4, 1]) == approx(
        (-2 * FORCE, 2 * TIP)
    )
    assert state.connect["span"].tolist() == [[1, 2], [2, 3], [3, 4], [4, 5]]
    assert "moment_start" in repr(state)
    assert resistance_and_load().state().variables == {"R": 12, "S": 6}


def test_samples_are_those_of_mc(problem: sfem.Problem, tmp_path: Path) -> None:
    results = problem.run("mc", samples=20_000, seed=3)
    variables, responses, margins = problem.sample(20_000, seed=3)
    assert np.sum(margins["g"] <= 0) == results["g"].failures
    assert responses["tip"] == approx(
        TIP * variables["P"] / FORCE * 2e8 / variables["E"]
    )
    problem.write_csv(tmp_path / "a.csv", results, samples=50)
    assert np.genfromtxt(tmp_path / "a.csv", delimiter=",", names=True)["P"] == approx(
        variables["P"][:50]
    )


def test_a_report_and_a_vtu_of_any_run(problem: sfem.Problem, tmp_path: Path) -> None:
    first = problem.run("form")
    problem.run("sorm")
    problem.run("sorm")
    problem.title = "<Arm>"
    problem.write_report(tmp_path / "a.html", first)
    assert (
        "&lt;Arm&gt;" in (tmp_path / "a.html").read_text("utf-8")
        and "2.9" in first.verdict
    )
    problem.write_vtu(tmp_path / "a.vtu", first, samples=[0], scatter=True)
    ends = [
        each[4, 1]
        for each in meshio.read(tmp_path / "a.vtu").point_data.values()
        if each.shape == (5, 3)
    ]
    for expected in (TIP, -TIP_LIMIT, -TIP * math.hypot(0.1, 0.2)):
        assert approx(expected, rel=1e-4) in ends


def test_stale_results_are_not_exported(problem: sfem.Problem, tmp_path: Path) -> None:
    results = problem.run("form")
    with pytest.raises(OSError, match="missing"):
        problem.write_report(tmp_path / "missing" / "a.html", results)
    with pytest.raises(sfem.StateError):
        problem.write_report(tmp_path / "a.html", pickle.loads(pickle.dumps(results)))
    problem.model.add_nodal_load(3, fy=1)
    with pytest.raises(sfem.StateError, match="run it again"):
        problem.write_report(tmp_path / "a.html", results)
    assert not list(tmp_path.iterdir())


def test_a_studys_report_holds_its_text(tmp_path: Path) -> None:
    study = sfem.Study.from_text(
        "{sfem: 1, constants: {c: 1}, variables: {x: {distribution: normal, mean: c, std: 1}}}",
        {"c": 3},
    )
    study.add_limit_state("g", "x")
    study.write_report(tmp_path / "a.html", study.run("form"))
    page = (tmp_path / "a.html").read_text("utf-8")
    assert "mean: c" in page and "c = 3.0" in page and "changed in Python" in page


def test_a_function_is_described_as_one(problem: sfem.Problem) -> None:
    problem.add_limit_state("f", lambda tip: TIP_LIMIT + tip)
    assert problem.inspect().limit_states["f"] == "a function of the host program"
