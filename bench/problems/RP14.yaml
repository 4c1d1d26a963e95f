sfem: 1
constants: {true_pf: 0.0007729}
variables:
  x1: {distribution: uniform, lower: 70, upper: 80}
  x2: {distribution: normal, mean: 39, std: 0.1}
  x3: {distribution: gumbel, mean: 1500, std: 350}
  x4: {distribution: normal, mean: 400, std: 0.1}
  x5: {distribution: normal, mean: 250000, std: 35000}
limit_states:
  g: x1 - 32/(pi*x2^3)*sqrt(x3^2*x4^2/16 + x5^2)
