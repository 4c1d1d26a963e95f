"""The finite element model."""

from typing import Literal

from . import _api
from ._context import Context, Handle
from ._convert import Integers, Number, choice, member, number
from ._errors import InputError
from ._loads import FORCES, LoadedStructure, freedom
from ._mesh import Mesh, MeshioMesh
from ._structure import Selection


def only(ids: Integers, what: str) -> int:
    if len(ids) != 1:
        raise InputError(f"a response needs one {what}, not {len(ids)}")
    return int(ids[0])


class Model(LoadedStructure):
    """Nodes, elements, supports, loads and responses. Each problem has one: `problem.model`.

    A number may be a float, or a formula of the problem's constants and variables and, in elements, its
    fields. Formulas are checked when the problem is solved or run. Ids are positive, in any order, with gaps.
    A response is a named result that limit states may use.
    """

    def __init__(self, context: Context, handle: Handle) -> None:
        super().__init__(context, handle)
        self._meshes: list[Mesh] = []

    def add_mesh(self, mesh: MeshioMesh) -> Mesh:
        """Adds the points of a `meshio.Mesh` as nodes, and its sets as names."""
        added = Mesh(self, mesh)
        self._meshes.append(added)
        return added

    def _warnings(self) -> list[str]:
        return [message for mesh in self._meshes for message in mesh._left_out()]

    def add_displacement_response(
        self, name: str, node: Selection, component: str
    ) -> None:
        """`component` is "ux", "uy", "uz", "rx", "ry" or "rz"."""
        place = only(self.nodes(node), "node")
        self._call(
            "sfem_model_add_displacement_response", name, place, freedom(component)
        )

    def add_reaction_response(self, name: str, node: Selection, component: str) -> None:
        """The force "fx" to "mz" of a support on the structure."""
        place, direction = (
            only(self.nodes(node), "node"),
            choice(component, "component", FORCES),
        )
        self._call("sfem_model_add_reaction_response", name, place, direction)

    def add_force_response(
        self, name: str, element: Selection, force: str, at: Number | None = None
    ) -> None:
        """A member force, such as "axial" or "moment", at a position from 0 to 1. A shear or a moment
        needs the position; otherwise it is the middle."""
        if at is None and str(force).lower().startswith(("shear", "moment")):
            raise InputError(f"the {force} needs `at`, from 0 (first node) to 1")
        place, position = (
            only(self.elements(element), "element"),
            0.5 if at is None else at,
        )
        self._call(
            "sfem_model_add_force_response", name, place, force, *number(position, "at")
        )

    def add_stress_response(
        self,
        name: str,
        stress: str,
        *,
        element: Selection | None = None,
        node: Selection | None = None,
        surface: Literal["middle", "top", "bottom"] = "middle",
    ) -> None:
        """A stress such as "sxx" or "von_mises", or a resultant such as "mxx": at an element's centre, at
        one of its nodes, or averaged over the elements at a node."""
        self._call(
            "sfem_model_add_stress_response",
            name,
            0 if element is None else only(self.elements(element), "element"),
            0 if node is None else only(self.nodes(node), "node"),
            stress,
            member(surface, "surface", _api.Surface, "SURFACE_"),
        )

    def add_buckling_response(self, name: str, mode: int = 1) -> None:
        """The factor on the scaled loads at which the structure buckles; mode 1 is the lowest."""
        self._call("sfem_model_add_buckling_response", name, mode)

    def add_capacity_response(self, name: str) -> None:
        """The factor on the scaled loads at which a model with nonlinear elements first fails."""
        self._call("sfem_model_add_capacity_response", name)
