sfem: 1
constants: {true_pf: 0.002222795}
variables:
  x1: {distribution: normal, mean: 0, std: 1}
  x2: {distribution: normal, mean: 0, std: 1}
limit_states:
  g: >-
    min(3 + 0.1*(x1 - x2)^2 - (x1 + x2)/sqrt(2), 3 + 0.1*(x1 - x2)^2 + (x1 + x2)/sqrt(2), x1 - x2 + 7/sqrt(2),
    x2 - x1 + 7/sqrt(2))
