"""The resistance factor that gives beta = 3.5 at each ratio of live to dead load."""

import numpy as np
import sfem

problem = sfem.Problem()
problem.add_constant("phi", 0.9)
problem.add_constant("live", 1)
problem.add_constant("Rn", "(1.25 + 1.75*live)/phi")
problem.add_variable("R", "lognormal", nominal="Rn", bias=1.12, cov=0.1)
problem.add_variable("D", "normal", nominal=1, bias=1.05, cov=0.1)
problem.add_variable("L", "gumbel", nominal="live", bias=1, cov=0.18)
problem.add_limit_state("flexure", "R - D - L")

sweep = problem.sweep(
    {"live": np.linspace(0.5, 3, 6)}, "form", solve_for="phi", target_beta=3.5
)
print(sweep)
print(f"\nphi = {sweep.array('flexure', 'solved').min():.2f} is enough for all of them")
