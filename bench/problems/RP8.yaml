sfem: 1
constants: {true_pf: 0.0007898019}
variables:
  x1: {distribution: lognormal, mean: 120, std: 12}
  x2: {distribution: lognormal, mean: 120, std: 12}
  x3: {distribution: lognormal, mean: 120, std: 12}
  x4: {distribution: lognormal, mean: 120, std: 12}
  x5: {distribution: lognormal, mean: 50, std: 10}
  x6: {distribution: lognormal, mean: 40, std: 8}
limit_states:
  g: x1 + 2*x2 + 2*x3 + x4 - 5*x5 - 5*x6
