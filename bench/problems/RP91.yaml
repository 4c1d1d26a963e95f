sfem: 1
constants: {true_pf: 0.0007003}
variables:
  x1: {distribution: normal, mean: 0.07433, std: 0.005}
  x2: {distribution: normal, mean: 0.1, std: 0.01}
  x3: {distribution: normal, mean: 13, std: 60}
  x4: {distribution: normal, mean: 4751, std: 48}
  x5: {distribution: normal, mean: -684, std: 11}
limit_states:
  g: >-
    min(0.847 + 0.96*x2 + 0.986*x3 - 0.216*x4 + 0.077*x2^2 + 0.11*x3^2 + 7/378*x4^2 - x3*x2 - 0.106*x2*x4 -
    0.11*x3*x4, 84000*x1/sqrt(x3^2 + x4^2 - x3*x4 + 3*x5^2) - 1, 84000*x1/abs(x4) - 1)
