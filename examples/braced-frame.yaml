# A pin-jointed frame of three storeys under wind and gravity. It is statically determinate, so it collapses when any
# member yields or buckles. Members are tubes whose second moment of area is k A^2.
sfem: 1
title: Braced frame (kN, m)
constants: {bay: 6, storey: 4, k: 1.1}
variables:
  wind: {distribution: gumbel, mean: 40, cov: 0.3}
  gravity: {distribution: normal, mean: 180, cov: 0.12}
  fy: {distribution: lognormal, mean: 300e3, cov: 0.08}
  E: {distribution: lognormal, mean: 205e6, cov: 0.05}
  A_column: {distribution: normal, mean: 34e-4, cov: 0.03}
  A_brace: {distribution: normal, mean: 30e-4, cov: 0.03}
model:
  nodes:
    {1: [0, 0], 2: [bay, 0], 3: [0, storey], 4: [bay, storey],
     5: [0, 2*storey], 6: [bay, 2*storey], 7: [0, 3*storey], 8: [bay, 3*storey]}
  elements:
    columns: {type: bar, E: E, A: A_column, connect: {1: [1, 3], 2: [2, 4], 3: [3, 5], 4: [4, 6], 5: [5, 7], 6: [6, 8]}}
    beams: {type: bar, E: E, A: 40e-4, connect: {11: [3, 4], 12: [5, 6], 13: [7, 8]}}
    braces: {type: bar, E: E, A: A_brace, connect: {21: [2, 3], 22: [4, 5], 23: [6, 7]}}
  supports:
    - {nodes: [1, 2], fix: [ux, uy]}
  loads:
    - {nodes: [3, 5, 7], fx: wind}
    - {nodes: 3..8, fy: -gravity}
responses:
  N: {force: axial, elements: [columns, beams, braces]}
limit_states:
  yield: {elements: [columns, beams, braces], formula: fy*element.A - abs(N)}
  stability: {elements: [columns, braces], formula: pi^2*element.E*k*element.A^2/element.length^2 + N}
systems:
  frame: {series: [yield, stability]}
