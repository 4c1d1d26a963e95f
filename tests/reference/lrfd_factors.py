"""The factors of examples/lrfd-factors.yaml, by SciPy alone."""

import numpy as np
from scipy import optimize, stats

RATIOS = [0.25, 0.5, 1, 1.5, 2, 3, 5]
WEIGHTS = np.array([5, 10, 20, 25, 25, 10, 5]) / 100
TARGET = 3


def beta(phi: float, gamma_live: float, ratio: float) -> float:
    """The limit state is solved for the resistance, which leaves a free minimum over the loads."""
    zeta = np.sqrt(np.log(1 + 0.12**2))
    median = 1.08 * (1.2 + gamma_live * ratio) / phi * np.exp(-(zeta**2) / 2)
    scale = 0.25 * ratio * np.sqrt(6) / np.pi

    def distance(u: np.ndarray) -> float:
        live = ratio - scale * (np.euler_gamma + np.log(-stats.norm.logcdf(u[1])))
        load = 1.05 * (1 + 0.1 * u[0]) + live
        return float(u @ u + (np.log(load / median) / zeta) ** 2)

    return float(np.sqrt(optimize.minimize(distance, [0.5, 2], tol=1e-10).fun))


def residuals(factors: np.ndarray) -> np.ndarray:
    betas = np.array([beta(factors[0], factors[1], ratio) for ratio in RATIOS])
    return np.sqrt(WEIGHTS) * (betas - TARGET)


if __name__ == "__main__":
    fit = optimize.least_squares(residuals, [0.9, 1.6], "3-point", diff_step=1e-4)
    print(f"{fit.x[0]:.7f} {fit.x[1]:.7f} {np.linalg.norm(fit.fun):.7f}")
