"""A mesh file with named sets, and a random field: the corner-loaded plate of Orisamolu and Liu (1993), 5.4."""

import tempfile
from pathlib import Path

import meshio
import numpy as np
import sfem


def write_mesh(path: Path) -> None:
    """Stands in for a pre-processor: 8 x 8 squares with sides of 2."""
    x, y = np.meshgrid(np.linspace(0, 16, 9), np.linspace(0, 16, 9))
    index = np.arange(81).reshape(9, 9)
    quads = index[:-1, :-1].reshape(-1, 1) + np.array([0, 1, 10, 9])
    sets = {"left": index[:, 0], "bottom": index[0], "corner": [index[-1, -1]]}
    meshio.Mesh(np.c_[x.ravel(), y.ravel()], [("quad", quads)], point_sets=sets).write(
        path
    )


problem = sfem.Problem()
problem.add_variable("Px", "normal", mean=4000, cov=0.1)
problem.add_variable("Py", "normal", mean=1000, cov=0.1)
modulus = sfem.Distribution("lognormal", mean=1e6, cov=0.1)
problem.add_field("E", sfem.Field(modulus, "gaussian", length=4))

model = problem.model
with tempfile.TemporaryDirectory() as folder:
    write_mesh(Path(folder, "plate.inp"))
    mesh = model.add_mesh(meshio.read(Path(folder, "plate.inp")))
mesh.add_elements("sheet", "quad4", E="E", nu=0.2, t=1)
model.add_support("left", "ux")
model.add_support("bottom", "uy")
model.add_nodal_load("corner", fx="Px", fy="Py")
model.add_displacement_response("u", "corner", "ux")
problem.add_limit_state("stretch", "0.03 - u")

result = problem.run("form")["stretch"]
print(result)
assert abs(result.beta - 2.11202) < 1e-4

_, moduli = result.design_point.field("E")
print(
    "\nThe modulus at the design point, in thousands, with the loaded corner at the top right:"
)
print(np.round(moduli.reshape(8, 8)[::-1] / 1000))
