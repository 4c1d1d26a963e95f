"""The problems on which the estimators are measured, and running one."""

import json
import subprocess
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from math import exp, sin
from pathlib import Path
from typing import Any

import yaml
from scipy import integrate, stats

Variables = dict[str, dict[str, Any]]

STANDARD = {"distribution": "normal", "mean": 0, "std": 1}
EXPONENTIAL = {"distribution": "exponential", "rate": 1}


@dataclass(frozen=True)
class Problem:
    name: str
    variables: Variables
    g: str
    pf: float


def run(sfem: str, problem: Problem, seed: int) -> dict[str, Any]:
    """The default method's result on one thread, with the command's `seconds` added."""
    study = {
        "sfem": 1,
        "variables": problem.variables,
        "limit_states": {"g": problem.g},
    }
    with tempfile.NamedTemporaryFile("w", suffix=".json") as file:
        json.dump(study, file)
        file.flush()
        command = [sfem, "run", file.name, "--json", "--threads=1", f"--seed={seed}"]
        start = time.perf_counter()
        output = subprocess.run(command, capture_output=True, text=True, check=False)
        seconds = time.perf_counter() - start
    if not output.stdout:
        raise RuntimeError(output.stderr)
    return {**json.loads(output.stdout)["results"]["g"], "seconds": seconds}


def public_problems() -> list[Problem]:
    problems = []
    for path in (Path(__file__).parent / "problems").glob("*.yaml"):
        study = yaml.safe_load(path.read_text("utf-8"))
        pf = float(study["constants"]["true_pf"])
        problems.append(
            Problem(path.stem, study["variables"], study["limit_states"]["g"], pf)
        )
    return sorted(
        problems, key=lambda p: (not p.name[2:].isdigit(), len(p.name), p.name)
    )


def tail(beta: float) -> float:
    return float(stats.norm.sf(beta))


def average(f: Callable[[float], float], low: float, high: float) -> float:
    """The integral of f against the standard normal density."""
    return float(
        integrate.quad(
            lambda x: stats.norm.pdf(x) * f(x), low, high, epsabs=0, limit=500
        )[0]
    )


def terms(last: int, form: str = "x{}", first: int = 1, between: str = " + ") -> str:
    return between.join(form.format(i) for i in range(first, last + 1))


def either(*chances: float) -> float:
    """The probability of any of some independent events."""
    total = 0.0
    for chance in chances:
        total += chance - total * chance
    return total


def hard_problems() -> list[Problem]:
    def make(
        name: str, count: int, g: str, pf: float, law: dict[str, Any] = STANDARD
    ) -> Problem:
        return Problem(name, {f"x{i + 1}": law for i in range(count)}, g, float(pf))

    chi2, disc = stats.chi2, stats.ncx2.cdf
    units = ", ".join(f"{10 ** (i % 4)}*(5 - x{i})" for i in range(1, 21))
    return [
        make("hidden mode", 2, "min(5 - x1, 30 - 10*x2)", either(tail(5), tail(3))),
        make(
            "hidden corner",
            4,
            "min(4.5 - x1, if(min(x2, x3, x4) > 2, -1, 9))",
            either(tail(4.5), tail(2) ** 3),
        ),
        make(
            "hidden disc",
            2,
            "min(4.2 - x1, 100*((x1 + 2)^2 + (x2 - 3)^2 - 0.25))",
            tail(4.2) + disc(0.25, 2, 13),
        ),
        make(
            "hidden sphere",
            100,
            f"min(4 - x1, 1000*(165 - ({terms(100, 'x{}^2', 2)})))",
            either(tail(4), chi2.sf(165, 99)),
        ),
        make("20 modes, mixed units", 20, f"min({units})", either(*[tail(5)] * 20)),
        make("corner of 5", 5, f"2 - min({terms(5, between=', ')})", tail(2) ** 5),
        make("ring", 2, "40 - x1^2 - x2^2", exp(-20)),
        make("sphere", 100, f"190 - ({terms(100, 'x{}^2')})", chi2.sf(190, 100)),
        make("thin band", 2, "abs(x1 - 4) - 0.01", tail(3.99) - tail(4.01)),
        make(
            "ripples",
            2,
            "4.5 - x1 + 0.3*sin(40*x2)",
            average(lambda x: tail(4.5 + 0.3 * sin(40 * x)), -6, 6),
        ),
        make("plateau", 1, "if(x1 < 3, 1, 4 - x1)", tail(4)),
        make(
            "stairs",
            2,
            "if(x1 < 1, 3, if(x1 < 3, 2, if(x1 + x2 < 8, 1, -1)))",
            average(lambda x: tail(8 - x), 3, 14),
        ),
        make("step", 2, "if(x1 + x2 < 6*sqrt(2), 1, -1)", tail(6)),
        make("step in 20", 20, f"if({terms(20)} < 4.5*sqrt(20), 1, -1)", tail(4.5)),
        make(
            "3 steps",
            3,
            "if(max(x1 - 0.2, -x2, x3 + 0.1) < 5, 1, -1)",
            either(tail(5.2), tail(5), tail(4.9)),
        ),
        make(
            "20 steps",
            10,
            f"if(max({terms(10, 'abs(x{})', between=', ')}) < 4.8, 1, -1)",
            either(*[2 * tail(4.8)] * 10),
        ),
        make(
            "ball on a plateau",
            3,
            "if((x1 - 3)^2 + (x2 - 3)^2 + x3^2 < 1, -1, 1)",
            disc(1, 3, 18),
        ),
        make(
            "sum of exponentials",
            100,
            f"165 - ({terms(100)})",
            stats.gamma.sf(165, 100),
            EXPONENTIAL,
        ),
        make("two sides", 1000, f"6*sqrt(1000) - abs({terms(1000)})", 2 * tail(6)),
        make(
            "two modes",
            1000,
            f"min(6*sqrt(500) - ({terms(500)}), 100*(5.7*sqrt(500) - ({terms(1000, first=501)})))",
            either(tail(6), tail(5.7)),
        ),
    ]
