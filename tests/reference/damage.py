"""Checks damage events against quadrature, and epistemic intervals against a nested double loop.

Usage: damage.py PATH_TO_SFEM
"""

import json
import subprocess
import sys
import tempfile
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import stats

Array = NDArray[np.float64]
SEEDS, OUTER_POINTS = 200, 100_000
NORMAL = {"distribution": "normal", "mean": 0, "std": 1}
GUMBEL_SCALE = 30_000 * 6**0.5 / np.pi
NODES, WEIGHTS = np.polynomial.hermite_e.hermegauss(60)
WEIGHTS /= WEIGHTS.sum()


def run(study: dict[str, Any], method: str, seed: int) -> Any:
    with tempfile.NamedTemporaryFile("w", suffix=".json") as file:
        json.dump({"sfem": 1, **study}, file)
        file.flush()
        flags = ["--json", "--method", method, "--seed", str(seed), "--threads", "1"]
        command = [sys.argv[1], "run", file.name, *flags]
        return json.loads(
            subprocess.run(command, capture_output=True, check=False).stdout
        )


def girder_above(level: Array) -> Array:
    load = stats.gumbel_r(100_000 - np.euler_gamma * GUMBEL_SCALE, GUMBEL_SCALE)
    return np.asarray(load.sf(np.outer(level, 244_000 * (1 + 0.1 * NODES))) @ WEIGHTS)


def cover(
    name: str,
    method: str,
    variables: dict[str, Any],
    measure: str,
    passages: list[list[float]],
    above: Callable[[Array], Array],
) -> None:
    shares = (np.arange(2000) + 0.5) / 2000
    worse = np.array([1, *(above(a + (b - a) * shares).mean() for a, b in passages), 0])
    exact = np.concatenate([-np.diff(worse), worse[1:-2]])  # each distinct event once
    study = {
        "variables": variables,
        "damage": {"d": {"measure": measure, "thresholds": passages}},
    }
    covered, ratios, costs, converged = [], [], [], 0
    for seed in range(SEEDS):
        scale = run(study, method, seed)["damage"]["d"]
        events = [*scale["exactly"].values(), *list(scale["at_least"].values())[1:-1]]
        covered.append(
            [e["ci"][0] <= p <= e["ci"][1] for e, p in zip(events, exact, strict=True)]
        )
        ratios.append([e["probability"] for e in events] / exact)
        costs.append(scale["evaluations"])
        converged += scale["status"] == "ok"
    by_event = np.mean(covered, axis=0)
    print(
        f"| {name} | {method} | {worse[5]:.2g} | {converged} | {by_event.mean():.1%} | {by_event.min():.1%} "
        f"| {np.abs(np.mean(ratios, axis=0) - 1).max():.1%} | {np.median(costs):,.0f} |"
    )


def check_events() -> None:
    print(
        "| Measure | Method | Collapse | ok | Coverage | Worst event | Largest bias | Evaluations |"
    )
    girder = {
        "L": {"distribution": "gumbel", "mean": 100_000, "cov": 0.3},
        "M": {"distribution": "normal", "mean": 244_000, "cov": 0.1},
    }
    passages = [[0.6, 0.7], [0.75, 0.85], [0.95, 1.05], [1.2, 1.3], [1.5, 1.7]]
    cover("L/M", "auto", girder, "L/M", passages, girder_above)
    two = {"x": NORMAL, "y": NORMAL}
    passages = [[1, 1.5], [2, 2], [2.5, 3], [3, 4], [4.2, 5]]
    cover(
        "Two modes",
        "auto",
        two,
        "max(x, y)",
        passages,
        lambda t: 1 - stats.norm.cdf(t) ** 2,
    )
    cover(
        "A circle",
        "auto",
        two,
        "sqrt(x^2 + y^2)",
        passages,
        lambda t: np.exp(-t * t / 2),
    )
    many = {f"x{i}": NORMAL for i in range(25)}
    cover(
        "25 variables", "auto", many, f"({'+'.join(many)})/5", passages, stats.norm.sf
    )
    passages = [[-1, -0.5], [0, 0], [0.5, 1], [1, 1.5], [2, 2.2]]
    cover("Normal", "mc", two, "x", passages, stats.norm.sf)


def compare(
    name: str, count: int, formulas: dict[str, str], pf: Callable[[Array], Array]
) -> None:
    """The inner loop, over x and y, is exact or by quadrature."""
    unknown = {f"e{i}": {**NORMAL, "epistemic": True} for i in range(count)}
    study: dict[str, Any] = {
        "variables": {"x": NORMAL, "y": NORMAL, **unknown},
        "limit_states": formulas,
    }
    if len(formulas) > 1:
        study["systems"] = {
            "g": {"parallel" if "arallel" in name else "series": list(formulas)}
        }
    beta = stats.norm.isf(
        pf(np.random.default_rng(0).standard_normal((count, OUTER_POINTS)))
    )
    low, high = np.quantile(beta, [0.025, 0.975])
    cells = [f"{low:.2f} to {high:.2f}"]
    for method in ("form", "auto"):
        result = run(study, method, 0)["results"]["g"]
        ends = result.get("epistemic", {}).get("beta_interval")
        cells.append(
            f"{ends[0]:.2f} to {ends[1]:.2f} ({result['evaluations']:,})"
            if ends
            else "none"
        )
    print(f"| {name} | {' | '.join(cells)} |")


def check_intervals() -> None:
    tail = stats.norm.sf
    print("\n| Case | Double loop | form | auto |")
    compare(
        "Two biases",
        2,
        {"g": "3*exp(0.2*e0) + 0.3*e1 - x"},
        lambda e: tail(3 * np.exp(0.2 * e[0]) + 0.3 * e[1]),
    )
    compare(
        "Curved surface",
        2,
        {"g": "3*exp(0.1*e0) + 0.3*e1 - x - 0.15*y^2"},
        lambda e: (
            tail((3 * np.exp(0.1 * e[0]) + 0.3 * e[1])[:, None] - 0.15 * NODES**2)
            @ WEIGHTS
        ),
    )
    compare(
        "Two design points",
        1,
        {"g": "3.5 - abs(x + 0.5*e0)"},
        lambda e: tail(3.5 - 0.5 * e[0]) + tail(3.5 + 0.5 * e[0]),
    )
    compare(
        "Series system",
        2,
        {"a": "3 + 0.5*e0 - x", "b": "3.2 + 0.5*e1 - y"},
        lambda e: 1 - (1 - tail(3 + 0.5 * e[0])) * (1 - tail(3.2 + 0.5 * e[1])),
    )
    compare(
        "Parallel system",
        2,
        {"a": "2 + 0.4*e0 - x", "b": "2 + 0.4*e1 - y"},
        lambda e: tail(2 + 0.4 * e[0]) * tail(2 + 0.4 * e[1]),
    )
    compare(
        "Ten lognormal terms",
        10,
        {"g": f"0.3*({'+'.join(f'exp(0.3*e{i})' for i in range(10))}) - x"},
        lambda e: tail(0.3 * np.exp(0.3 * e).sum(axis=0)),
    )


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    check_intervals()
    check_events()
