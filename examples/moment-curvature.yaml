# A hull girder whose resistance is read from a moment-curvature curve, at a curvature that rises with the
# failure level, after Ayyub. The points are illustrative. By quadrature, the averages of Pf are
# 0.0033246 (arithmetic) and 0.0024362 (geometric).
sfem: 1
title: Hull girder with a tabulated resistance (ft-ton, 1e-5/ft)
constants: {alpha: 0.5, curvature: 0.2 + 0.2*alpha}
curves:
  moment: {points: [[0, 0], [0.13, 160000], [0.2, 200000], [0.3, 244000], [0.4, 270000]]}
variables:
  M: {distribution: normal, mean: moment(curvature), cov: 0.1}
  L: {distribution: gumbel, mean: 100000, cov: 0.3}
limit_states:
  bending: M - L
analysis: {method: importance, target_cov: 0.02, spectrum: alpha}
