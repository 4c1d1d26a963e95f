"""FORM on the timber column, beside OpenTURNS driving OpenSeesPy: column.py LIBSFEM.SO

First both have the ten elements of the published model. Then the peer has the fewest that keep its own beta within
0.01, and sfem has two, and the one that does the same for it.

The peer is set up to be quick: few fibres and sections, a banded solver, a dozen steps and a parabola through the
peak, forward differences, and no second analysis where only a load has changed. Its rotations are exact where
those of timber2d are moderate, which raises its beta by 0.03.

Both run in this process, in turns. Times are processor times on one thread, the least of several rounds, from
defining the problem to its result.
"""

import ctypes
import sys
import time
from ctypes import byref
from functools import cache
from pathlib import Path

import openseespy.opensees as ops
import openturns as ot

LENGTH, WIDTH, DEPTH, ECCENTRICITY = 3.2, 0.038, 0.089, 0.002
FALL, KC, KT, REFERENCE_LENGTH = 0.02, 10, 5, 2
NOMINAL_LOAD = 0.6 * 5.593045
SECTIONS, FIBRES = 2, 16
MESHES = [(10, 10), (4, 2), (4, 1)]  # the peer's elements, and ours
# Of midspan deflection, as a share of that at which bending alone would crush the edge.
STEP = 0.08
ROUNDS = 9
AGREEMENT = 0.05
SFEM_BETA, SFEM_EVALUATIONS = 0, 2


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


def ours(library: ctypes.CDLL, elements: int) -> tuple[float, float, int]:
    context, study, problem, analysis, results, result = (
        ctypes.c_void_p() for _ in range(6)
    )
    beta, count = ctypes.c_double(), ctypes.c_double()

    def call(name: str, *arguments: object) -> None:
        if getattr(library, f"sfem_{name}")(*arguments) != 0:
            sys.exit(f"sfem_{name} failed")

    example = Path(__file__).parent.parent / "examples" / "timber-column.yaml"
    text = example.read_bytes().replace(b"divisions: 4", b"divisions: %d" % elements)
    source = b"column", text, ctypes.c_int64(len(text)), ctypes.c_int64(0), None, None
    start = time.process_time()
    call("context_create", byref(context))
    call("study_read_text", context, *source, byref(study))
    call("study_get_problem", study, byref(problem))
    call("study_get_analysis", study, byref(analysis))
    call("analysis_set_threads", analysis, 1)
    call("problem_run", problem, analysis, byref(results))
    call("results_get", results, ctypes.c_int64(0), byref(result))
    call("result_get_number", result, SFEM_BETA, byref(beta))
    call("result_get_number", result, SFEM_EVALUATIONS, byref(count))
    seconds = time.process_time() - start
    library.sfem_results_destroy(results)
    library.sfem_study_destroy(study)
    library.sfem_context_destroy(context)
    return seconds, beta.value, int(count.value)


def compare(library: ctypes.CDLL, mesh: tuple[int, int]) -> None:
    rounds = [(peer(mesh[0]), ours(library, mesh[1])) for _ in range(ROUNDS)]
    theirs, (seconds, beta, count) = (min(runs) for runs in zip(*rounds, strict=True))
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
    library = ctypes.CDLL(str(Path(sys.argv[1]).resolve()))
    print(f"{'':24}{'elements':>9}{'beta':>8}{'analyses':>10}{'ms':>9}{'speed':>9}")
    for mesh in MESHES:
        compare(library, mesh)


if __name__ == "__main__":
    main()
