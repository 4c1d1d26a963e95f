sfem: 1
constants: {true_pf: 0.002575598}
variables:
  x1: {distribution: normal, mean: 0, std: 1}
  x2: {distribution: normal, mean: 0, std: 1}
  x3: {distribution: normal, mean: 0, std: 1}
limit_states:
  g: min(3*sqrt(3) - x1 - x2 - x3, 3 - x3)
