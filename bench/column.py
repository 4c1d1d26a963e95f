"""FORM on the timber column, beside OpenTURNS driving OpenSeesPy: column.py SFEM

Both have the ten elements of the published model. The peer is set up to be quick: as few fibres, sections and steps
as keep its beta within 0.02, a banded solver, a parabola through the peak in place of small steps, forward
differences, and no second analysis where only a load has changed. Times are processor times on one thread, the least
of several rounds. The command's includes starting it; the peer's leaves out starting Python and its imports.
"""

import json
import resource
import subprocess
import sys
import tempfile
import time
from functools import cache
from pathlib import Path

import openseespy.opensees as ops
import openturns as ot

LENGTH, WIDTH, DEPTH, ECCENTRICITY = 3.2, 0.038, 0.089, 0.002
FALL, KC, KT, REFERENCE_LENGTH = 0.02, 10, 5, 2
NOMINAL_LOAD = 0.6 * 5.593045
ELEMENTS, SECTIONS, FIBRES = 10, 2, 16
MIDDLE = ELEMENTS // 2 + 1
ROUNDS = 5
AGREEMENT = 0.02


def build(modulus: float, strength: float) -> None:
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    for i in range(ELEMENTS + 1):
        ops.node(i + 1, LENGTH * i / ELEMENTS, 0.0)
    ops.fix(1, 1, 1, 0)
    ops.fix(ELEMENTS + 1, 0, 1, 0)
    crushing = strength / modulus
    strains = [-crushing * (1 + 1 / FALL), -crushing, 0.0, 1.0]
    stresses = [0.0, -strength, 0.0, modulus]
    ops.uniaxialMaterial(
        "ElasticMultiLinear", 1, 0.0, "-strain", *strains, "-stress", *stresses
    )
    ops.section("Fiber", 1)
    # Gauss points in pairs, which give the elastic stiffness exactly.
    layer = 2 * DEPTH / FIBRES
    for i in range(FIBRES):
        offset = (i // 2 + 0.5 + (-1) ** i / 12**0.5) * layer
        ops.fiber(offset - DEPTH / 2, 0.0, WIDTH * DEPTH / FIBRES, 1)
    ops.geomTransf("PDelta", 1)
    ops.beamIntegration("Legendre", 1, 1, SECTIONS)
    for i in range(1, ELEMENTS + 1):
        ops.element("dispBeamColumn", i, i, i + 1, 1, 1)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(1, 0.0, 0.0, ECCENTRICITY)
    ops.load(ELEMENTS + 1, -1.0, 0.0, -ECCENTRICITY)
    ops.system("BandGeneral")
    ops.numberer("Plain")
    ops.constraints("Plain")
    ops.test("NormDispIncr", 1e-8, 25)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 0.0)
    ops.analysis("Static")


def move_to(deflection: float) -> float:
    step = deflection - ops.nodeDisp(MIDDLE, 2)
    ops.integrator("DisplacementControl", MIDDLE, 2, step)
    if ops.analyze(1) != 0:
        raise RuntimeError("OpenSees did not converge")
    return float(ops.getLoadFactor(1))


def risk(breaking_strain: float) -> float:
    """The Weibull integral, whose root is 1 at fracture."""
    total = 0.0
    for element in range(1, ELEMENTS + 1):
        for section in range(1, SECTIONS + 1):
            strain, curvature = ops.sectionDeformation(element, section)[:2]
            spread = abs(curvature) * DEPTH / 2
            edge = max(strain + spread, 0) / breaking_strain
            total += edge ** (KT + 1) * breaking_strain / (2 * spread * (KT + 1))
    return float((total / (ELEMENTS * SECTIONS) * LENGTH / REFERENCE_LENGTH) ** (1 / KT))


@cache
def capacity(modulus: float, fc: float, ft: float) -> float:
    strength = fc * (REFERENCE_LENGTH / LENGTH) ** (1 / KC)
    build(1000 * modulus, 1000 * strength)
    # The deflection at which bending alone would crush the edge.
    unit = 2 * strength / modulus / DEPTH * (LENGTH / 3.1416) ** 2
    path = [(share * unit, move_to(share * unit)) for share in (0.01, 0.1, 0.6)]
    step = 0.06 * unit
    while path[-1][1] > path[-2][1]:
        path.append((path[-1][0] + step, move_to(path[-1][0] + step)))
    (w0, p0), (w1, p1), (w2, p2) = path[-3:]
    slope = (p1 - p0) / (w1 - w0)
    bend = ((p2 - p1) / (w2 - w1) - slope) / (w2 - w0)
    deflection = (w0 + w1) / 2 - slope / (2 * bend)
    load = move_to(deflection)
    while (excess := risk(ft / modulus)) > 1 + 1e-7:
        deflection /= excess**0.8
        load = move_to(deflection)
    return load


def peer() -> tuple[float, float, int]:
    capacity.cache_clear()
    start = time.process_time()
    joint = ot.JointDistribution(
        [
            ot.WeibullMin(6738, 3.97, 3514),
            ot.WeibullMin(33.845, 7.8559, 0),
            ot.WeibullMin(29.861, 2.9111, 4.03),
            ot.Normal(1, 0.15),
            ot.Normal(0.75, 0.15),
        ]
    )
    g = ot.PythonFunction(
        5, 1, lambda x: [capacity(x[0], x[1], x[2]) - NOMINAL_LOAD * (x[3] + x[4])]
    )
    steps = joint.getStandardDeviation() * 1e-4
    g.setGradient(ot.NonCenteredFiniteDifferenceGradient(steps, g.getEvaluation()))
    value = ot.CompositeRandomVector(g, ot.RandomVector(joint))
    solver = ot.AbdoRackwitz()
    solver.setStartingPoint(joint.getMean())
    solver.setMaximumAbsoluteError(1e-3)
    solver.setMaximumRelativeError(1e-3)
    solver.setMaximumResidualError(1e-3)
    solver.setMaximumConstraintError(1e-3)
    algorithm = ot.FORM(solver, ot.ThresholdEvent(value, ot.LessOrEqual(), 0))
    algorithm.run()
    beta = algorithm.getResult().getHasoferReliabilityIndex()
    return time.process_time() - start, beta, capacity.cache_info().misses


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def ours(sfem: str, elements: int) -> tuple[float, float, int]:
    example = Path(__file__).parent.parent / "examples" / "timber-column.yaml"
    study = example.read_text("utf-8").replace("divisions: 4", f"divisions: {elements}")
    with tempfile.NamedTemporaryFile("w", suffix=".yaml") as file:
        file.write(study)
        file.flush()
        start = children_seconds()
        command = [sfem, "run", file.name, "--json", "--threads=1"]
        output = subprocess.run(command, capture_output=True, text=True, check=True)
    result = json.loads(output.stdout)["results"]["g"]
    return children_seconds() - start, result["beta"], result["evaluations"]


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    rounds = [
        (peer(), ours(sys.argv[1], ELEMENTS), ours(sys.argv[1], 2))
        for _ in range(ROUNDS)
    ]
    best = [min(runs) for runs in zip(*rounds, strict=True)]
    names = ["OpenTURNS + OpenSeesPy", "sfem", "sfem, 2 elements"]
    print(f"{'':24}{'beta':>8}{'analyses':>10}{'ms':>9}{'speed':>8}")
    for name, (seconds, beta, count) in zip(names, best, strict=True):
        speed = best[0][0] / seconds
        print(f"{name:24}{beta:8.4f}{count:10}{1000 * seconds:9.1f}{speed:7.1f}x")
    if any(abs(beta - best[0][1]) > AGREEMENT for _, beta, _ in best):
        sys.exit("the answers differ")


if __name__ == "__main__":
    main()
