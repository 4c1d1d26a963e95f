"""CalculiX as an external solver: each evaluation of the limit state fills in a deck and runs `ccx` on it."""

import os
import re
import subprocess
import tempfile
from pathlib import Path

import sfem

TEMPLATE = Path(__file__).with_suffix(".inp").read_text()


def tip_deflection(**values: float) -> float:
    """Each run has its own folder, so several can go at once."""
    # CalculiX reads at most 20 characters of a number.
    deck = re.sub(r"<(\w+)>", lambda name: f"{values[name[1]]:.12e}", TEMPLATE)
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "job.inp").write_text(deck)
        run = subprocess.run(
            ["ccx", "job"],
            cwd=folder,
            env=os.environ | {"OMP_NUM_THREADS": "1"},
            capture_output=True,
            text=True,
            check=False,
        )
        # It can report an error and still exit with 0.
        if run.returncode != 0 or "*ERROR" in run.stdout:
            raise RuntimeError(f"CalculiX failed at {values}:\n{run.stdout[-1000:]}")
        _node, _ux, uy, _uz = Path(folder, "job.dat").read_text().split()[-4:]
    return float(uy)


problem = sfem.Problem()
problem.add_variable("E", "lognormal", mean=210e9, cov=0.05)
problem.add_variable("h", "lognormal", mean=0.1, cov=0.02)
problem.add_variable("P", "gumbel", mean=2000, cov=0.2)
problem.add_limit_state(
    "CalculiX", lambda E, h, P: 0.012 - tip_deflection(E=E, h=h, P=P)
)
problem.add_limit_state("beam theory", "0.012 - P*2^3/(3*E*0.05*h^3/12)")

# CalculiX prints seven digits, so differences need a long step, and the search a loose tolerance.
results = problem.run("form", difference_step=0.01, tolerance=1e-3, threads=2)
print(results)
assert abs(results["CalculiX"].beta - results["beam theory"].beta) < 0.05
