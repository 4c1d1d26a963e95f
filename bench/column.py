"""FORM on the timber column, beside OpenTURNS driving OpenSeesPy: column.py SFEM

First both have the ten elements of the published model, and then each has the fewest that keep its own beta within
0.01. The peer is set up to be quick: few fibres and sections, a banded solver, a dozen steps and a parabola through
the peak, forward differences, and no second analysis where only a load has changed. Its rotations are exact where
those of timber2d are moderate, which raises its beta by 0.03.

Times are processor times on one thread, the least of several rounds, and leave out starting each program.
"""

import json
import os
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
SECTIONS, FIBRES = 2, 16
MESHES = [(10, 10), (4, 2)]  # the peer's elements, and ours
# Of midspan deflection, as a share of that at which bending alone would crush the edge.
STEP = 0.08
ROUNDS = 9
AGREEMENT = 0.05


def build(elements: int, modulus: float, strength: float) -> None:
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    for i in range(elements + 1):
        ops.node(i + 1, LENGTH * i / elements, 0.0)
    ops.fix(1, 1, 1, 0)
    ops.fix(elements + 1, 0, 1, 0)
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
    ops.geomTransf("Corotational", 1)
    ops.beamIntegration("Legendre", 1, 1, SECTIONS)
    for i in range(1, elements + 1):
        ops.element("dispBeamColumnNL", i, i, i + 1, 1, 1)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(1, 0.0, 0.0, ECCENTRICITY)
    ops.load(elements + 1, -1.0, 0.0, -ECCENTRICITY)
    ops.system("BandGeneral")
    ops.numberer("Plain")
    ops.constraints("Plain")
    ops.test("NormDispIncr", 1e-8, 25)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 0.0)
    ops.analysis("Static")


def move_to(node: int, deflection: float) -> float:
    step = deflection - ops.nodeDisp(node, 2)
    ops.integrator("DisplacementControl", node, 2, step)
    if ops.analyze(1) != 0:
        raise RuntimeError("OpenSees did not converge")
    return float(ops.getLoadFactor(1))


def risk(elements: int, breaking_strain: float) -> float:
    """The Weibull integral, whose root is 1 at fracture."""
    total = 0.0
    for element in range(1, elements + 1):
        for section in range(1, SECTIONS + 1):
            strain, curvature = ops.sectionDeformation(element, section)[:2]
            spread = abs(curvature) * DEPTH / 2
            edge = max(strain + spread, 0) / breaking_strain
            total += edge ** (KT + 1) * breaking_strain / (2 * spread * (KT + 1))
    return float(
        (total / (elements * SECTIONS) * LENGTH / REFERENCE_LENGTH) ** (1 / KT)
    )


@cache
def capacity(elements: int, modulus: float, fc: float, ft: float) -> float:
    strength = fc * (REFERENCE_LENGTH / LENGTH) ** (1 / KC)
    middle = elements // 2 + 1
    build(elements, 1000 * modulus, 1000 * strength)
    step = STEP * 2 * strength / modulus / DEPTH * (LENGTH / 3.1416) ** 2
    path = [(0.0, 0.0), (step, move_to(middle, step))]
    while path[-1][1] > path[-2][1]:
        path.append((path[-1][0] + step, move_to(middle, path[-1][0] + step)))
    (w0, p0), (w1, p1), (w2, p2) = path[-3:]
    slope = (p1 - p0) / (w1 - w0)
    bend = ((p2 - p1) / (w2 - w1) - slope) / (w2 - w0)
    deflection = (w0 + w1) / 2 - slope / (2 * bend)
    load = move_to(middle, deflection)
    while (excess := risk(elements, ft / modulus)) > 1 + 1e-7:
        deflection /= excess**0.8
        load = move_to(middle, deflection)
    return load


def peer(elements: int) -> tuple[float, float, int]:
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
        5,
        1,
        lambda x: [capacity(elements, x[0], x[1], x[2]) - NOMINAL_LOAD * (x[3] + x[4])],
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


def timed(command: list[str]) -> tuple[float, str]:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    # An idle OpenBLAS thread spins after it is loaded, which would count as the run's time.
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    output = subprocess.run(
        command, capture_output=True, text=True, check=True, env=environment
    )
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return sum(after[:2]) - sum(before[:2]), output.stdout


def ours(sfem: str, elements: int) -> tuple[float, float, int]:
    example = Path(__file__).parent.parent / "examples" / "timber-column.yaml"
    study = example.read_text("utf-8").replace("divisions: 4", f"divisions: {elements}")
    with tempfile.NamedTemporaryFile("w", suffix=".yaml") as file:
        file.write(study)
        file.flush()
        seconds, output = timed([sfem, "run", file.name, "--json", "--threads=1"])
    result = json.loads(output)["results"]["g"]
    return seconds, result["beta"], result["evaluations"]


def compare(sfem: str, mesh: tuple[int, int]) -> None:
    rounds = [(peer(mesh[0]), ours(sfem, mesh[1])) for _ in range(ROUNDS)]
    theirs, (seconds, beta, count) = (min(runs) for runs in zip(*rounds, strict=True))
    seconds -= min(timed([sfem, "--version"])[0] for _ in range(ROUNDS))
    row = "{:24}{:9}{:8.4f}{:10}{:9.1f}".format
    print(row("OpenTURNS + OpenSeesPy", mesh[0], theirs[1], theirs[2], 1e3 * theirs[0]))
    print(
        row("sfem", mesh[1], beta, count, 1e3 * seconds), f"{theirs[0] / seconds:7.1f}x"
    )
    if abs(beta - theirs[1]) > AGREEMENT:
        sys.exit("the answers differ")


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    print(f"{'':24}{'elements':>9}{'beta':>8}{'analyses':>10}{'ms':>9}{'speed':>9}")
    for mesh in MESHES:
        compare(sys.argv[1], mesh)


if __name__ == "__main__":
    main()
