sfem: 1
constants: {true_pf: 4.148566e-05}
variables:
  x1: {distribution: normal, mean: 0, std: 1}
  x2: {distribution: normal, mean: 0, std: 1}
limit_states:
  g: max(x1^2 - 8*x2 + 16, -16*x1 + x2 + 32)
