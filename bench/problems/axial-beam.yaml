sfem: 1
constants: {true_pf: 0.02919819}
variables:
  R: {distribution: lognormal, mean: 300, std: 30}
  F: {distribution: normal, mean: 75000, std: 5000}
limit_states:
  g: R - F/(100*pi)
