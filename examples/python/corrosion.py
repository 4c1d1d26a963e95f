"""A vectorised NumPy limit state with SciPy's distributions: a corroding pipe under pressure, in N, mm and years."""

import numpy as np
import sfem
from numpy.typing import NDArray
from scipy import stats

Array = NDArray[np.float64]
DIAMETER, WALL = 600, 10


def burst_margin(strength: Array, rate: Array, length: Array, pressure: Array) -> Array:
    """A defect grows for 30 years. Its length makes the wall bulge."""
    depth = np.clip(30 * rate / WALL, 0, 1)
    bulging = np.sqrt(1 + 0.31 * length**2 / (DIAMETER * WALL))
    intact = 2 * WALL * strength / (DIAMETER - WALL)
    return intact * (1 - depth) / (1 - depth / bulging) - pressure


problem = sfem.Problem()
problem.add_variable("strength", stats.lognorm(0.05, scale=530))
problem.add_variable("rate", stats.weibull_min(2.5, scale=0.12))
problem.add_variable("length", stats.fisk(8, scale=180))
problem.add_variable("pressure", stats.gumbel_r(9, 0.4))
problem.add_correlation("rate", "length", 0.4)
problem.add_limit_state("burst", burst_margin, vectorized=True)

sorm = problem.run("sorm")["burst"]
sampled = problem.run("mc", samples=200_000, seed=1)["burst"]
print(sorm, sampled, sep="\n\n")
assert abs(sorm.beta - sampled.beta) < 0.1
