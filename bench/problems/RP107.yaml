sfem: 1
constants: {true_pf: 2.866516e-07}
variables:
  x1: {distribution: normal, mean: 0, std: 1}
  x2: {distribution: normal, mean: 0, std: 1}
  x3: {distribution: normal, mean: 0, std: 1}
  x4: {distribution: normal, mean: 0, std: 1}
  x5: {distribution: normal, mean: 0, std: 1}
  x6: {distribution: normal, mean: 0, std: 1}
  x7: {distribution: normal, mean: 0, std: 1}
  x8: {distribution: normal, mean: 0, std: 1}
  x9: {distribution: normal, mean: 0, std: 1}
  x10: {distribution: normal, mean: 0, std: 1}
limit_states:
  g: 5*sqrt(10) - (x1 + x2 + x3 + x4 + x5 + x6 + x7 + x8 + x9 + x10)
