"""Monte Carlo on one limit state: as a formula, as Python functions, and in NumPy alone. One thread."""

import math
import time
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import sfem
from scipy import stats

ROUNDS = 5
MEANS, COVS = (2.1e11, 8e-6, 1e4), (0.05, 0.05, 0.2)


def margin(E: Any, I: Any, P: Any) -> Any:
    return 0.1 - 9 * P / (E * I)


def with_numpy(samples: int) -> float:
    """In chunks that fit the cache, which is faster than whole arrays."""
    generator, chunk, failures = np.random.default_rng(0), 10_000, 0
    spreads = np.sqrt(np.log1p(np.square(COVS)))[:, None]
    centres = np.log(MEANS)[:, None] - spreads**2 / 2
    for _ in range(samples // chunk):
        x = np.exp(centres + spreads * generator.standard_normal((3, chunk)))
        failures += int(np.count_nonzero(margin(*x) <= 0))
    return failures / samples


def with_sfem(
    limit_state: Any, samples: int, *, vectorized: bool = False, load: Any = None
) -> float:
    problem = sfem.Problem()
    for name, mean, cov in zip("EIP", MEANS, COVS):
        own = sfem.Distribution("lognormal", mean=mean, cov=cov)
        problem.add_variable(name, load if name == "P" and load else own)
    problem.add_limit_state("g", limit_state, vectorized=vectorized)
    return float(problem.run("mc", samples=samples, threads=1)["g"].pf)


def main() -> None:
    formula, tabulated = (
        "0.1 - 9*P/(E*I)",
        sfem.Distribution.from_scipy(stats.fisk(10, scale=1e4)),
    )
    cases: list[tuple[str, Callable[[int], float], int]] = [
        ("NumPy alone", with_numpy, 5_000_000),
        ("Formula", partial(with_sfem, formula), 20_000_000),
        (
            "Vectorised function",
            partial(with_sfem, margin, vectorized=True),
            10_000_000,
        ),
        ("Function of floats", partial(with_sfem, margin), 200_000),
        (
            "Formula, and SciPy's fisk",
            partial(with_sfem, formula, load=tabulated),
            100_000,
        ),
    ]
    for name, estimate, samples in cases:
        best = math.inf
        for _ in range(ROUNDS):
            start = time.process_time()
            pf = estimate(samples)
            best = min(best, time.process_time() - start)
        print(f"{name:28}{1e9 * best / samples:8.1f} ns a sample, Pf {pf:.2e}")


if __name__ == "__main__":
    main()
