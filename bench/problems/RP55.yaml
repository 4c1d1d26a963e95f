sfem: 1
constants: {true_pf: 0.5600146}
variables:
  x1: {distribution: uniform, lower: -1, upper: 1}
  x2: {distribution: uniform, lower: -1, upper: 1}
limit_states:
  g: >-
    min(0.2 + 0.6*(x1 - x2)^4 - (x1 - x2)/sqrt(2), 0.2 + 0.6*(x1 - x2)^4 + (x1 - x2)/sqrt(2), x1 - x2 +
    5/sqrt(2) - 2.2, x2 - x1 + 5/sqrt(2) - 2.2)
