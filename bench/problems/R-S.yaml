sfem: 1
constants: {true_pf: 0.0786496}
variables:
  R: {distribution: normal, mean: 4, std: 1}
  S: {distribution: normal, mean: 2, std: 1}
limit_states:
  g: R - S
