# The six standard damage events of a hull girder, after Ayyub. The measure is the curvature that the load
# causes, read from a tabulated curve. Its points and the thresholds are illustrative.
sfem: 1
title: Damage events of a hull girder (ft-ton, 1e-5/ft)
curves:
  curvature: {points: [[0, 0], [160000, 0.13], [200000, 0.2], [244000, 0.3], [270000, 0.4]], outside: extend}
variables:
  L: {distribution: gumbel, mean: 100000, cov: 0.3}
  strength: {distribution: normal, mean: 1, cov: 0.1}
damage:
  girder:
    measure: curvature(L/strength)
    thresholds: [[0.12, 0.15], [0.18, 0.22], [0.27, 0.33], [0.4, 0.5], [0.7, 0.9]]
