# A ship's hull girder fails by degrees, from first yield (alpha = 0) to collapse (alpha = 1), and its strength
# rises with the level. The loads are those of Ayyub, "Uncertainty and Intelligence in Computational Stochastic
# Mechanics". Quadrature gives the averages of Pf as 3.84577e-3 (arithmetic) and 2.89419e-3 (geometric).
sfem: 1
title: Hull girder with a fuzzy failure
constants: {alpha: 0.5}
variables:
  M: {distribution: normal, mean: 200000 + 70000*alpha, cov: 0.1}
  L: {distribution: gumbel, mean: 100000, cov: 0.3}
limit_states:
  bending: M - L
analysis: {method: conditional, condition_on: L, samples: 20000, spectrum: alpha}
