"""Pf of examples/braced-frame.yaml, from the statics of its joints, with the wind integrated exactly."""

import numpy as np
from numpy.typing import NDArray
from scipy import stats  # type: ignore[import-untyped]

Array = NDArray[np.float64]

BAY, STOREY, K = 6.0, 4.0, 1.1
DIAGONAL = float(np.hypot(BAY, STOREY))
SAMPLES = 20_000_000


def lognormal(rng: np.random.Generator, mean: float, cov: float) -> Array:
    variance = np.log1p(cov * cov)
    return rng.lognormal(np.log(mean) - variance / 2, np.sqrt(variance), SAMPLES)


def main() -> None:
    rng = np.random.default_rng(1)
    gravity = rng.normal(180, 180 * 0.12, SAMPLES)
    fy, modulus = lognormal(rng, 300e3, 0.08), lognormal(rng, 205e6, 0.05)
    column = rng.normal(34e-4, 34e-4 * 0.03, SAMPLES)
    brace = rng.normal(30e-4, 30e-4 * 0.03, SAMPLES)

    # The wind at which a member fails. Those of the lowest storey carry most. With r = storey / bay, its
    # leeward column has -3 gravity - 3 r wind, its windward one -3 gravity + 6 r wind, its brace
    # -3 wind diagonal / bay, and the beam above it 2 wind.
    ratio, slope = STOREY / BAY, 3 * DIAGONAL / BAY
    euler = np.pi**2 * modulus * K
    yielding = np.minimum.reduce(
        [
            (fy * column - 3 * gravity) / (3 * ratio),
            (fy * column + 3 * gravity) / (6 * ratio),
            fy * brace / slope,
            fy * 40e-4 / 2,
        ]
    )
    buckling = np.minimum(
        (euler * column**2 / STOREY**2 - 3 * gravity) / (3 * ratio),
        euler * brace**2 / DIAGONAL**2 / slope,
    )
    scale = 40 * 0.3 * np.sqrt(6) / np.pi
    wind = stats.gumbel_r(40 - np.euler_gamma * scale, scale)
    for name, limit in [
        ("yield", yielding),
        ("stability", buckling),
        ("frame", np.minimum(yielding, buckling)),
    ]:
        scores = wind.sf(limit)
        print(f"{name}: {scores.mean():.4e} +- {scores.std() / SAMPLES**0.5:.1e}")


if __name__ == "__main__":
    main()
