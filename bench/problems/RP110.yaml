sfem: 1
constants: {true_pf: 3.195788e-05}
variables:
  x1: {distribution: normal, mean: 0, std: 1}
  x2: {distribution: normal, mean: 0, std: 1}
limit_states:
  g: min(if(x1 > 3.5, 4 - x1, 0.85 - 0.1*x1), if(x2 > 2, 0.5 - 0.1*x2, 2.3 - x2))
