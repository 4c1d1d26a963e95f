import math
import pickle
from collections.abc import Callable

import numpy as np
import pytest
import sfem
from problems import FORCE, INERTIA, LENGTH, MODULUS, TIP, beam, cantilever
from pytest import approx

EI = MODULUS * INERTIA


def test_solve_gives_arrays_gradients_and_moments() -> None:
    problem = cantilever()
    problem.model.add_reaction_response("held", 1, "mz")
    problem.model.add_force_response("middle", 2, "moment", at=1)
    solution = pickle.loads(pickle.dumps(problem.solve(gradients=True, moments=True)))
    assert solution.responses == approx(
        {"tip": TIP, "held": FORCE * LENGTH, "middle": -FORCE * LENGTH / 2}
    )
    assert solution.gradients["tip"] == approx(
        {"E": -TIP / MODULUS, "P": TIP / FORCE}, rel=1e-9, abs=0
    )
    assert solution.displacements[solution.row(5), 1] == approx(TIP)
    assert np.isnan(solution.displacements[1:, 2]).all()
    assert solution.reactions[0, 1] == approx(FORCE)
    assert solution.response_means["tip"] == approx(TIP * 1.01, rel=1e-4)
    assert solution.displacement_stds[4, 1] == approx(
        -TIP * math.hypot(0.1, 0.2), rel=1e-4
    )
    assert "tip" in repr(solution) and "<td>tip</td>" in solution._repr_html_()


@pytest.mark.parametrize(
    ("load", "moment"),
    [
        (lambda model: model.add_element_load("span", qy=-2), 16),
        (
            lambda model: model.add_element_load("span", qy=np.array([-1, 0, 0, -2])),
            7.5,
        ),
        (lambda model: model.add_element_load(1, qy=-6, shape="rising"), 2),
        (lambda model: model.add_element_load(1, qy=-6, shape="falling"), 1),
        (lambda model: model.add_point_load(3, 0.25, fy="-2*2"), 9),
        (lambda model: model.add_nodal_load(range(2, 4), fy=[-1, "-3"], mz=1), 5),
        (lambda model: model.add_gravity("span", (0, -10, 0)), 6.4),
        (lambda model: model.add_support(5, prescribe={"uy": -0.01}), 0.03 * EI / 16),
    ],
)
def test_loads_give_the_moment_of_statics(
    load: Callable[[sfem.Model], None], moment: float
) -> None:
    problem = beam()
    problem.model.add_support(1, "all")
    load(problem.model)
    assert problem.solve().reactions[0, 5] == approx(moment)


def test_springs_and_releases() -> None:
    problem = beam()
    problem.model.add_support(1, "all")
    problem.model.add_support(5, "all", springs={"uy": 3 * EI / LENGTH**3})
    problem.model.add_release(4, "end", "moment")
    problem.model.add_nodal_load(5, fy=-FORCE)
    assert problem.solve().displacements[4, 1] == approx(TIP / 2)


def test_buckling_scales_only_the_scaled_loads() -> None:
    problem = beam()
    problem.model.add_support(1, "all")
    problem.model.add_nodal_load(5, fx=-1000, scaled=False)
    problem.model.add_nodal_load(5, fx=-1)
    problem.model.add_buckling_response("critical")
    solution = problem.solve()
    assert solution.responses["critical"] == approx(
        math.pi**2 * EI / 64 - 1000, rel=1e-4
    )
    assert list(solution.modes) == [1]
    assert np.abs(solution.modes[1][:, 1]) == approx(
        1 - np.cos(np.linspace(0, math.pi / 2, 5)), abs=1e-4
    )
    problem.model.shift_by_mode(1, 0.01)
    assert abs(problem.solve().reactions[0, 5]) == approx(10.01)


def test_the_capacity_of_a_timber_column() -> None:
    """Koka's, with L / depth = 35.96 and an eccentricity of 2 mm, in kN and m."""
    problem = sfem.Problem()
    model = problem.model
    nodes = model.add_nodes(np.linspace([0, 0], [3.2, 0], 9))
    section = {
        "width": 0.038,
        "depth": 0.089,
        "E": 9660e3,
        "fc": 32.3e3,
        "ft": 30.35e3,
        "m": 0.02,
    }
    model.add_elements("column", "timber2d", np.c_[nodes[:-1], nodes[1:]], **section)
    model.add_support(1, ["ux", "uy"])
    model.add_support(9, "uy")
    model.add_nodal_load([1, 9], fx=[0, -1], mz=[0.002, -0.002])
    model.add_capacity_response("Pmax")
    solution = problem.solve()
    assert solution.responses["Pmax"] == approx(20.06, rel=0.01)
    assert solution.failure and solution.failure.element in (4, 5)
    assert f"Fails by {solution.failure.mode}" in repr(solution)
    assert (path := solution.load_path) and (path.node, path.freedom) == (5, "uy")
    assert path.load_factors[-1] == approx(solution.failure.load_factor)
    assert path.displacements.shape == (len(path.load_factors), 9, 6)


def test_geometry_and_vectors_may_be_formulas() -> None:
    problem = sfem.Problem()
    problem.add_constant("L", 1)
    model = problem.model
    root, tip = model.add_nodes([[0, 0], ["L", 0]], ids=[70, 3])
    model.shift_nodes(tip, [0.5, 0], "2*L")
    model.add_elements(
        "arm",
        "beam3d",
        [[root, tip]],
        E=1,
        G=1,
        A=1,
        Iy=2,
        Iz=5,
        J=1,
        y_axis=(0, 0, "L"),
    )
    model.add_support(root, "all")
    model.add_nodal_load(tip, fz=3)
    model.add_displacement_response("w", tip, "uz")
    model.set_property("arm", "E", 2)
    problem.set_constant("L", 1.5)
    assert problem.solve().responses["w"] == approx(27 / 10)
    assert list(model.add_nodes([[9, 9]])) == [71]


def test_pressure_and_side_loads() -> None:
    problem = sfem.Problem()
    model = problem.model
    model.add_nodes([[0, 0], [2, 0], [2, 3], [0, 3]])
    model.add_elements("sheet", "shell4", [[1, 2, 3, 4]], E=1e6, nu=0, t=0.5)
    model.shift_along_normal("sheet", 1)
    model.add_support([1, 4], "all")
    model.add_pressure("sheet", 5)
    model.add_side_load("sheet", 2, 7)
    model.add_stress_response("sxx", "sxx", element="sheet")
    solution = problem.solve()
    assert np.nansum(solution.reactions[:, :3], axis=0) == approx(
        [-21, 0, -30], abs=1e-8
    )
    assert solution.responses["sxx"] == approx(14)


def test_a_mechanism_is_named() -> None:
    problem = beam()
    problem.model.add_support(1, ["ux", "uy"])
    with pytest.raises(sfem.UnstableError, match="node"):
        problem.solve()


def test_a_misspelt_property_adds_nothing() -> None:
    model = beam().model
    with pytest.raises(sfem.InputError, match="unknown property of bar 'Area'"):
        model.add_elements("tie", "bar", [[1, 5]], E=1, Area=1)
    assert list(model.add_elements("tie", "bar", [[1, 5]], E=1, A=1)) == [5]


def test_half_a_load_is_never_analysed() -> None:
    problem = cantilever()
    with pytest.raises(sfem.InputError, match="99"):
        problem.model.add_nodal_load([5, 99], fy=[1, 2])
    with pytest.raises(sfem.StateError, match=r"half-way.*99"):
        problem.solve()
