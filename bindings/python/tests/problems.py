"""Problems whose answers are known."""

import math
from pathlib import Path
from statistics import NormalDist

import sfem

ROOT = Path(__file__).resolve().parents[3]
EXAMPLES = ROOT / "examples"

# Of R - S.
BETA = 6 / math.hypot(1, 1.5)
PF = NormalDist().cdf(-BETA)

LENGTH, MODULUS, INERTIA, FORCE = 4.0, 2e8, 8e-5, 10.0
TIP = -FORCE * LENGTH**3 / (3 * MODULUS * INERTIA)
# Of TIP_LIMIT + tip, with lognormal E and P.
TIP_LIMIT = 0.025
TIP_BETA = (math.log(TIP_LIMIT / -TIP) + math.log(1.04 / 1.01) / 2) / math.sqrt(
    math.log(1.04 * 1.01)
)


def resistance_and_load() -> sfem.Problem:
    problem = sfem.Problem()
    problem.add_variable("R", "normal", mean=12, std=1)
    problem.add_variable("S", "normal", mean=6, std=1.5)
    return problem


def beam(modulus: float | str = MODULUS) -> sfem.Problem:
    """Four elements along x, with no support."""
    problem = sfem.Problem()
    problem.model.add_nodes([[LENGTH * i / 4, 0] for i in range(5)])
    connect = [[i, i + 1] for i in range(1, 5)]
    problem.model.add_elements(
        "span", "beam2d", connect, E=modulus, A=0.01, I=INERTIA, density=8
    )
    return problem


def cantilever() -> sfem.Problem:
    problem = beam("E")
    problem.add_variable("E", "lognormal", mean=MODULUS, cov=0.1)
    problem.add_variable("P", "lognormal", mean=FORCE, cov=0.2)
    problem.model.add_support(1, "all")
    problem.model.add_nodal_load(5, fy="-P")
    problem.model.add_displacement_response("tip", 5, "uy")
    return problem
