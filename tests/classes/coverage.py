"""How often the 95% interval of a class's Pf holds the exact value. Too slow for the test suite.

Usage: coverage.py SFEM [SEEDS]
"""

import json
import math
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import NormalDist, fmean

# The class is "first" where A > B. That is independent of A + B, and so of failure.
STUDY = """sfem: 1
variables:
  A: {distribution: normal, mean: 2, std: 1}
  B: {distribution: normal, mean: 0, std: 1}
model:
  nodes: {1: [0, 0], 2: [1, 0], 3: [2, 0], 4: [3, 0]}
  elements: {bars: {type: bar, E: 1, A: 1, connect: {1: [1, 2], 2: [3, 4]}}}
  supports: [{nodes: [1, 3], fix: [ux]}]
  loads: [{nodes: [2], fx: A}, {nodes: [4], fx: B}]
responses: {a: {displacement: ux, node: 2}, b: {displacement: ux, node: 4}}
limit_states: {g: 6 - a - b}
classes:
  limit_state: g
  pattern: displacements
  threshold: 0.5
  contrast: 1
  prototypes: {first: {A: 1, B: 0}, second: {A: 0, B: 1}}
"""
PF = NormalDist().cdf(-4 / math.sqrt(2))
SHARE = NormalDist().cdf(2 / math.sqrt(2))
EXACT = {"first": PF * SHARE, "second": PF * (1 - SHARE)}
CASES = [
    ("mc, samples: 50000", ""),
    ("mc, samples: 200000", "  max_classified: 100\n"),
    ("mc, samples: 50000, antithetic: true", ""),
    ("mc, samples: 65536, sampling: sobol", ""),
    ("auto", ""),
    ("importance", ""),
    ("cross_entropy", ""),
    ("subset, samples: 10000", ""),
    ("directional", ""),
    ("line", ""),
    ("conditional, condition_on: B, samples: 1000", ""),
    ("conditional, condition_on: A, samples: 1000", ""),
]


def measure(sfem: str, study: Path, seeds: int) -> str:
    runs = [
        json.loads(
            subprocess.run(
                [sfem, "run", str(study), "--json", "--threads", "1", "--seed", str(s)],
                capture_output=True,
                check=False,
            ).stdout
        )["results"]["g"]["classes"]
        for s in range(seeds)
    ]
    cells = []
    for name, exact in EXACT.items():
        parts = [run[name] for run in runs]
        covered = fmean(p["ci"][0] <= exact <= p["ci"][1] for p in parts)
        mean = fmean(p["pf"] for p in parts) / exact
        error = math.sqrt(fmean((p["pf"] / exact - 1) ** 2 for p in parts))
        stated = math.sqrt(
            fmean(((p["cov"] or 0) * p["pf"] / exact) ** 2 for p in parts)
        )
        cells.append(f"{covered:.1%} | {mean:.3f} | {error:.3f} | {stated:.3f}")
    return " | ".join(cells)


def main() -> None:
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    seeds = int(sys.argv[2]) if len(sys.argv) == 3 else 200
    print("For each class: coverage, mean / exact, relative error, stated c.o.v.")
    with tempfile.TemporaryDirectory() as folder:
        study = Path(folder) / "bars.yaml"
        for options, keys in CASES:
            study.write_text(f"{STUDY}{keys}analysis: {{method: {options}}}\n")
            print(
                f"| {options} {keys.strip()} | {measure(sys.argv[1], study, seeds)} |",
                flush=True,
            )


if __name__ == "__main__":
    main()
