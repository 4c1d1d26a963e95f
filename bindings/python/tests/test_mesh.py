import meshio
import numpy as np
import pytest
import sfem
from pytest import approx

POINTS = [[0, 0], [1, 0], [2, 0], [0, 1], [1, 1], [2, 1]]
# The second triangle runs clockwise.
CELLS = [
    ("line", [[0, 3], [2, 5]]),
    ("quad", [[0, 1, 4, 3]]),
    ("triangle", [[1, 2, 5], [1, 4, 5]]),
]


def with_sets() -> meshio.Mesh:
    sets = {"right": [[1], [], []], "soft": [[], None, [0, 1]]}
    return meshio.Mesh(POINTS, CELLS, point_sets={"left": [0, 3]}, cell_sets=sets)


def with_gmsh_tags() -> meshio.Mesh:
    names = {"left": [1, 1], "right": [2, 1], "soft": [2, 2]}
    tags = {"gmsh:physical": [[1, 2], [1], [2, 2]]}
    return meshio.Mesh(POINTS, CELLS, cell_data=tags, field_data=names)


@pytest.mark.parametrize("given", [with_sets(), with_gmsh_tags()])
def test_sets_select_nodes_and_elements(given: meshio.Mesh) -> None:
    problem = sfem.Problem()
    model = problem.model
    mesh = model.add_mesh(given)
    mesh.add_elements("stiff", "quad4", E=4, nu=0, t=1)
    mesh.add_elements("rest", "tri3", "soft", E=2, nu=0, t=1)
    model.add_support("left", "all")
    model.add_edge_load("right", qn=8)
    assert list(model.elements("soft")) == [2, 3]
    assert list(model.nodes("stiff")) == [1, 2, 4, 5]
    assert problem.solve().displacements[:, 0] == approx([0, 2, 6, 0, 2, 6])


def test_cells_are_used_once_and_not_overlooked() -> None:
    problem = sfem.Problem()
    mesh = problem.model.add_mesh(with_sets())
    mesh.add_elements("a", "quad4", E=1, nu=0, t=1)
    with pytest.raises(sfem.InputError, match="already"):
        mesh.add_elements("b", "quad4", E=1, nu=0, t=1)
    with pytest.raises(
        sfem.InputError, match=r"no cells of type 'quad8'.*line, quad, triangle"
    ):
        mesh.add_elements("b", "quad8")
    problem.model.add_support("left", "all")
    with pytest.warns(sfem.ResultWarning, match="2 cells of type 'triangle'"):
        problem.solve()


def test_an_index_outside_the_mesh_is_refused() -> None:
    with pytest.raises(sfem.InputError, match="outside"):
        sfem.Problem().model.add_mesh(
            meshio.Mesh(POINTS, [("line", np.array([[0, -1]]))])
        )
