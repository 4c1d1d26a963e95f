"""The steel frame of tests/nonlinear/test_steel.c, by OpenSeesPy.

Force-based corotational elements, which ignore their own bowing, so the mesh is fine.
"""

import openseespy.opensees as ops

DIVISIONS = 32


def i_section(tag: int, width: float, depth: float, flange: float, web: float) -> None:
    inner = depth / 2 - flange
    ops.section("Fiber", tag)
    ops.patch("rect", 1, 10, 1, inner, -width / 2, depth / 2, width / 2)
    ops.patch("rect", 1, 10, 1, -depth / 2, -width / 2, -inner, width / 2)
    ops.patch("rect", 1, 60, 1, -inner, -web / 2, inner, web / 2)
    ops.beamIntegration("Lobatto", tag, tag, 4)


def build() -> None:
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.uniaxialMaterial("Steel01", 1, 300e3, 210e6, 0.01)
    i_section(1, 0.2, 0.2, 0.015, 0.009)
    i_section(2, 0.15, 0.3, 0.0107, 0.0071)
    ops.geomTransf("Corotational", 1)
    corners = [(0, 0), (0, 4), (8, 4), (8, 0), (8, 0)]
    for i in range(3 * DIVISIONS + 1):
        side, step = divmod(i, DIVISIONS)
        (x0, y0), (x1, y1) = corners[side : side + 2]
        share = step / DIVISIONS
        ops.node(i + 1, x0 + share * (x1 - x0), y0 + share * (y1 - y0))
    for i in range(3 * DIVISIONS):
        section = 2 if i // DIVISIONS == 1 else 1
        ops.element("forceBeamColumn", i + 1, i + 1, i + 2, 1, section)
    ops.fix(1, 1, 1, 1)
    ops.fix(3 * DIVISIONS + 1, 1, 1, 1)


def main() -> None:
    build()
    left, right = DIVISIONS + 1, 2 * DIVISIONS + 1
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(left, 90.0, -600.0, 0.0)
    ops.load(right, 0.0, -600.0, 0.0)
    ops.load((left + right) // 2, 0.0, -80.0, 0.0)
    ops.system("BandGeneral")
    ops.numberer("Plain")
    ops.constraints("Plain")
    ops.test("NormDispIncr", 1e-9, 50)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 0.05)
    ops.analysis("Static")
    if ops.analyze(20) != 0:
        raise RuntimeError("no equilibrium under the full loads")
    ops.reactions()
    print("sway", ops.nodeDisp(left, 1), "base moment", ops.nodeReaction(1, 3))
    ops.integrator("DisplacementControl", left, 1, 0.001)
    peak = 0.0
    while ops.getLoadFactor(1) > peak:
        peak = ops.getLoadFactor(1)
        if ops.analyze(1) != 0:
            raise RuntimeError("the peak was not reached")
    print("capacity", peak)


if __name__ == "__main__":
    main()
