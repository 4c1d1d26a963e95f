sfem: 1
constants: {true_pf: 0.009819299}
variables:
  x1: {distribution: normal, mean: 0, std: 1}
  x2: {distribution: normal, mean: 0, std: 1}
limit_states:
  g: 3 - x1*x2
