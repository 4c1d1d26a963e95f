sfem: 1
constants: {true_pf: 0.03132049}
variables:
  x1: {distribution: normal, mean: 1.5, std: 1}
  x2: {distribution: normal, mean: 2.5, std: 1}
limit_states:
  g: sin(5*x1/2) + 2 - (x1^2 + 4)*(x2 - 1)/20
