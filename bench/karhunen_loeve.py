"""Karhunen-Loeve set-up and sampling beside OpenTURNS: karhunen_loeve.py LIBSFEM.so

The field is standard normal on a 16 x 16 square, with the correlation exp(-(r/4)^2) and a value at each vertex of a
grid. Times are the process's processor time, with both sides on one thread.
"""

import ctypes
import os
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from math import sqrt
from typing import Any

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np
import openturns as ot

SIZE, LENGTH = 16.0, 4.0
TERMS, SAMPLES = 50, 1000
GAUSS_POINTS = 12
MEMORY_SHARE = 0.8
AGREEMENT = 0.05
TARGET = 10


@dataclass(frozen=True)
class Outcome:
    setup: float
    sampling: float
    eigenvalues: Any
    variance: float


class Library:
    def __init__(self, path: str) -> None:
        self.functions = ctypes.CDLL(path)

    def call(self, name: str, *arguments: Any) -> None:
        if getattr(self.functions, "sfem_" + name)(*arguments) != 0:
            sys.exit(f"sfem_{name} failed")

    def create(self, name: str, *arguments: Any) -> ctypes.c_void_p:
        handle = ctypes.c_void_p()
        self.call(name, *arguments, ctypes.byref(handle))
        return handle

    def destroy(self, **handles: ctypes.c_void_p) -> None:
        for kind, handle in handles.items():
            getattr(self.functions, f"sfem_{kind}_destroy")(handle)


def ours(sfem: Library, mesh: Any) -> Outcome:
    real, whole = ctypes.c_double, ctypes.c_int64
    count = mesh.getVerticesNumber()
    points = np.zeros((count, 3))
    points[:, :2] = mesh.getVertices()
    weights = np.array(mesh.computeWeights())

    start = time.process_time()
    context = sfem.create("context_create")
    marginal = sfem.create(
        "distribution_create_from_moments", context, b"normal", real(0), real(1)
    )
    field = sfem.create("field_create", marginal, b"gaussian", real(LENGTH))
    sfem.call("field_set_method", field, b"kl")
    sfem.call("field_set_terms", field, whole(TERMS))
    domain = sfem.create("domain_create", context, whole(count), points.ctypes)
    sfem.call("domain_set_weights", domain, weights.ctypes)
    expansion = sfem.create("expansion_create", field, domain)
    middle = time.process_time()
    values = np.empty((SAMPLES, count))
    sfem.call(
        "expansion_sample", expansion, whole(0), whole(0), whole(SAMPLES), values.ctypes
    )
    end = time.process_time()

    terms, first = whole(), ctypes.POINTER(real)()
    sfem.call(
        "expansion_get_eigenvalues", expansion, ctypes.byref(terms), ctypes.byref(first)
    )
    eigenvalues = np.array(first[: terms.value])
    sfem.destroy(
        expansion=expansion,
        domain=domain,
        field=field,
        distribution=marginal,
        context=context,
    )
    return Outcome(
        middle - start,
        end - middle,
        eigenvalues,
        float(np.vdot(values, values)) / values.size,
    )


def by_p1(mesh: Any, model: Any) -> Any:
    """Its method for any mesh, with the iterative eigen solver in place of the default one."""
    ot.ResourceMap.SetAsString("KarhunenLoeveP1Algorithm-EigenvaluesSolver", "SPECTRA")
    return ot.KarhunenLoeveP1Algorithm(mesh, model, 0.0)


def by_quadrature(mesh: Any, model: Any) -> Any:
    """Its method for a box, whose eigenproblem ignores the mesh. With fewer points the eigenvalues disagree."""
    box = ot.Interval([0, 0], [SIZE, SIZE])
    order = ot.NormInfEnumerateFunction(2)
    legendre = ot.OrthogonalProductPolynomialFactory([ot.LegendreFactory()] * 2, order)
    basis = [legendre.build(k) for k in range(GAUSS_POINTS**2)]
    uniform = ot.JointDistribution([ot.Uniform(-1, 1)] * 2)
    points = ot.GaussProductExperiment(uniform, [GAUSS_POINTS] * 2)
    return ot.KarhunenLoeveQuadratureAlgorithm(
        box, box, model, points, basis, True, 0.0
    )


def theirs(method: Callable[[Any, Any], Any], mesh: Any) -> Outcome:
    start = time.process_time()
    algorithm = method(mesh, ot.SquaredExponential([LENGTH / sqrt(2)] * 2))
    algorithm.setNbModes(TERMS)
    algorithm.run()
    result = algorithm.getResult()
    if method is by_p1:
        modes = result.getScaledModesAsProcessSample()
    else:
        vertices = mesh.getVertices()
        modes = ot.ProcessSample(
            mesh, [mode(vertices) for mode in result.getScaledModes()]
        )
    matrix = ot.Matrix(np.array([np.ravel(modes[k]) for k in range(TERMS)]).T)
    middle = time.process_time()
    # One product of matrices is its fastest way to many samples.
    terms = ot.Normal().getSample(TERMS * SAMPLES).asPoint()
    values = matrix * ot.Matrix(TERMS, SAMPLES, terms)
    end = time.process_time()
    variance = values.frobeniusNorm() ** 2 / (SAMPLES * mesh.getVerticesNumber())
    return Outcome(
        middle - start, end - middle, np.array(result.getEigenvalues()), variance
    )


def eigenvalue_error(outcome: Outcome) -> float:
    """The worst, against products of the eigenvalues on a line: the kernel is separable."""
    x, w = (SIZE / 2 * part for part in np.polynomial.legendre.leggauss(60))
    kernel = np.exp(-(((x[:, None] - x) / LENGTH) ** 2))
    line = np.linalg.eigvalsh(kernel * np.sqrt(np.outer(w, w)))
    exact = np.sort(np.outer(line, line).ravel())[::-1][:TERMS]
    return float(np.max(np.abs(outcome.eigenvalues / exact - 1)))


def compare(
    sfem: Library, name: str, method: Callable[[Any, Any], Any], side: int
) -> None:
    mesh = ot.IntervalMesher([side, side]).build(ot.Interval([0, 0], [SIZE, SIZE]))
    other = theirs(method, mesh)
    own = sorted(
        (ours(sfem, mesh) for _ in range(3)), key=lambda one: one.setup + one.sampling
    )[1]
    errors = eigenvalue_error(other), eigenvalue_error(own)
    if not all(
        error < AGREEMENT for error in (*errors, abs(own.variance / other.variance - 1))
    ):
        sys.exit(f"the two sides disagree: {other} {own}")
    ratio = (other.setup + other.sampling) / (own.setup + own.sampling)
    print(
        f"| {name} | {mesh.getVerticesNumber()} | {other.setup:.3g} | {own.setup:.3g} | {other.sampling:.3g} "
        f"| {own.sampling:.3g} | {errors[0]:.1%} | {errors[1]:.1%} | {ratio:.1f}x | {'met' if ratio >= TARGET else 'missed'} |",
        flush=True,
    )


def largest_side() -> int:
    """P1 holds a dense matrix, which must fit in memory."""
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    return int((MEMORY_SHARE * memory / 8) ** 0.25) - 1


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    ot.TBB.Disable()
    sfem = Library(sys.argv[1])
    print(
        "| OpenTURNS's method | Vertices | Its set-up, s | Ours | Its sampling, s | Ours | Its eigenvalues' error | Ours "
        f"| Ratio of the totals | Target of {TARGET}x |\n|---|---|---|---|---|---|---|---|---|---|"
    )
    compare(sfem, "P1, Spectra", by_p1, largest_side())
    compare(sfem, "Quadrature", by_quadrature, largest_side())


if __name__ == "__main__":
    main()
