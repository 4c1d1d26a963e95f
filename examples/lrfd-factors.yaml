# Calibrates the design rule  phi Rn = gamma_D Dn + gamma_L Ln  for a family of beams. The statistics and the weights
# are illustrative.
#
#   sfem run     the phi that gives the target for one beam, with its partial factors
#   sfem sweep   the same for each ratio of live to dead load
#   sfem fit     the phi and gamma_L that come nearest to the target over them all
sfem: 1
title: Load and resistance factors for a beam
constants:
  phi: 0.9
  gamma_D: 1.2
  gamma_L: 1.6
  ratio: 2
  Dn: 1
  Ln: ratio*Dn
  Rn: (gamma_D*Dn + gamma_L*Ln)/phi
variables:
  R: {distribution: lognormal, nominal: Rn, bias: 1.08, cov: 0.12}
  D: {distribution: normal, nominal: Dn, bias: 1.05, cov: 0.1}
  L: {distribution: gumbel, nominal: Ln, bias: 1, cov: 0.25}
limit_states:
  flexure: R - D - L
analysis: {method: form, solve_for: phi, target_beta: 3, partial_factors: true}
calibration:
  sweep:
    ratio: {values: [0.25, 0.5, 1, 1.5, 2, 3, 5], weights: [5, 10, 20, 25, 25, 10, 5]}
  fit: {phi: [0.5, 1], gamma_L: [1, 2.5]}
