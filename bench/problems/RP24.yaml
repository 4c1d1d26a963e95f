sfem: 1
constants: {true_pf: 0.002859957}
variables:
  x1: {distribution: normal, mean: 10, std: 3}
  x2: {distribution: normal, mean: 10, std: 3}
limit_states:
  g: 2.5 - 0.2357*(x1 - x2) + 0.00463*(x1 + x2 - 20)^4
