sfem: 1
constants: {true_pf: 8.035086e-07}
variables:
  x1: {distribution: normal, mean: 0, std: 1}
  x2: {distribution: normal, mean: 0, std: 1}
limit_states:
  g: 12.5 - abs(x1*x2)
