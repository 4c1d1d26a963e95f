from pathlib import Path
from statistics import NormalDist

import pytest
import sfem
from problems import cantilever
from pytest import approx


def test_a_base_learns_and_is_saved(tmp_path: Path) -> None:
    classes = sfem.Classes.for_values(3)
    classes.add("first", [1, 0, 0])
    classes.set_severity("grave", 0.9)
    assert classes.match([-7, 0, 0]).name == "first"
    assert classes.match([0, 1, 0]).name is None
    assert (
        classes.match([0, 1, 0], lambda match: sfem.Impacts([1, 0.7])).name == "grave"
    )
    with pytest.raises(sfem.InputError, match="rating"):
        classes.match([0, 0, 1], lambda match: sfem.Impacts([7]))
    classes.write(tmp_path / "base")
    merged = sfem.Classes.for_values(3)
    merged.merge(sfem.Classes.read(tmp_path / "base"))
    assert [(name, list(values)) for name, values in merged.records] == [
        ("first", [1, 0, 0]),
        ("grave", [0, 1, 0]),
    ]
    assert merged.severities["grave"] == 0.9


def test_shapes_come_from_a_problem() -> None:
    problem = cantilever()
    classes = sfem.Classes.for_shapes(problem)
    classes.add("bending", classes.pattern_of(problem))
    assert classes.match(problem.solve({"P": -3}).displacements).ranking == approx(
        {"bending": 1}
    )


def test_a_run_shares_pf_among_classes() -> None:
    problem = sfem.Problem()
    model = problem.model
    model.add_nodes([[0, 0], [1, 0], [2, 0]])
    model.add_elements("bars", "bar", [[1, 2], [2, 3]], E=1, A=1)
    model.add_support([1, 2, 3], ["uy", "uz"])
    model.add_support(2, "ux")
    problem.add_variable("x", "normal", mean=0, std=1)
    for name, node, load in (("left", 1, "max(x, 0)"), ("right", 3, "max(-x, 0)")):
        model.add_nodal_load(node, fx=load)
        model.add_displacement_response(name, node, "ux")
    problem.add_limit_state("g", "min(1 - left, 1.5 - right)")
    classes = sfem.Classes.for_responses(problem, ["left", "right"])
    problem.set_classes(
        "g",
        classes,
        ask=lambda match: "left" if match.point["x"] > 0 else "right",
        max_classified=5000,
    )
    shares = {
        name: each.pf
        for name, each in problem.run("mc", samples=20_000)["g"].classes.items()
    }
    assert shares == approx(
        {"left": NormalDist().cdf(-1), "right": NormalDist().cdf(-1.5)}, abs=0.01
    )
    assert len(problem.get_classes("g").records) == 2 and not classes.records
