sfem: 1
constants: {true_pf: 0.003226681}
variables:
  x1: {distribution: normal, mean: 0, std: 1}
  x2: {distribution: normal, mean: 0, std: 1}
limit_states:
  g: 2 - x2 + 256*x1^4
