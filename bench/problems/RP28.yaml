sfem: 1
constants: {true_pf: 1.453295e-07}
variables:
  x1: {distribution: normal, mean: 78064, std: 11710}
  x2: {distribution: normal, mean: 0.0104, std: 0.00156}
limit_states:
  g: x1*x2 - 146.14
