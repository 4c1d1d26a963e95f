import pytest
import sfem
from problems import beam
from pytest import approx


def test_traffic_on_a_simple_span() -> None:
    problem = beam()
    problem.add_variable("P", "normal", mean=10, std=1)
    problem.model.add_support(1, ["ux", "uy"])
    problem.model.add_support(5, "uy")
    problem.model.add_force_response("M", 2, "moment", at=1)
    assert problem.influence("M", "span", [[0.5, 0], [2, 0], [3, 0]]) == approx(
        [0.25, 1, 0.5]
    )

    wheels: list[sfem.Wheel | sfem.Gap] = [
        sfem.Wheel("P"),
        sfem.Gap(0.5, 1),
        sfem.Wheel(4, behind=0.5),
    ]
    traffic = sfem.Traffic(
        "span", wheels, lane_load=3, lane=(0, 2), path=[(0, 0), (4, 0)], worst="M"
    )
    placement = problem.place(traffic)
    assert (
        placement.x,
        placement.gap,
        placement.vehicle_effect,
        placement.lane_effect,
    ) == approx((2, 0.5, 12, 3))
    assert placement.lane.tolist() == [approx([0, 2])]

    problem.add_traffic("truck", traffic)
    assert problem.place("truck").description == placement.description
    problem.add_limit_state("g", "18 - M")
    with pytest.warns(sfem.ResultWarning, match="truck"):
        assert problem.run("form")["g"].beta == approx(3)
