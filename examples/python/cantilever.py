"""A first analysis: does a steel cantilever deflect by more than 1/150 of its span? In kN and m."""

import sfem

problem = sfem.Problem()
problem.add_variable("E", "lognormal", mean=200e6, cov=0.1)
problem.add_variable("P", "lognormal", mean=10, cov=0.2)

model = problem.model
model.add_nodes([[0, 0], [2, 0], [4, 0]])
model.add_elements("span", "beam2d", [[1, 2], [2, 3]], E="E", A=5e-3, I=8e-5)
model.add_support(1, "all")
model.add_nodal_load(3, fy="-P")
model.add_displacement_response("tip", 3, "uy")

problem.add_limit_state("deflection", "4/150 + tip")
print(problem.run("form"))
