sfem: 1
constants: {true_pf: 0.005471281}
variables:
  x1: {distribution: normal, mean: 0, std: 1}
  x2: {distribution: normal, mean: 0, std: 1}
limit_states:
  g: min(8 - x1^2 - x2, 6 - x1/5 - x2)
