sfem: 1
constants: {true_pf: 0.004207306}
variables:
  x1: {distribution: normal, mean: 0, std: 1}
  x2: {distribution: normal, mean: 0, std: 1}
limit_states:
  g: 2.5 - (x1 + x2)/sqrt(2) + 0.1*(x1 - x2)^2
