sfem: 1
constants: {true_pf: 0.04484}
variables:
  x1: {distribution: lognormal, mean: 2200, std: 220}
  x2: {distribution: lognormal, mean: 2100, std: 210}
  x3: {distribution: lognormal, mean: 2300, std: 230}
  x4: {distribution: lognormal, mean: 2000, std: 200}
  x5: {distribution: lognormal, mean: 1200, std: 480}
limit_states:
  g: min(x1 - x5, max(min(x2, x3, x4) - x5/2, x4 - x5, min(x2, x3) - x5))
