sfem: 1
constants: {true_pf: 2.690844e-07}
variables:
  x1: {distribution: normal, mean: 10, std: 0.5}
  x2: {distribution: normal, mean: 0, std: 1}
  x3: {distribution: normal, mean: 4, std: 1}
limit_states:
  g: if(x3 > 5, x3 - x2, x1 - x2 - x3)
