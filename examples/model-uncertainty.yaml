# A beam whose computed deflection is corrected by a bias from twelve load tests, and by an error of the
# supports. Both are epistemic, so beta gets a confidence interval. The test values are illustrative.
sfem: 1
title: Deflection with an uncertain model (N, m)
constants: {L: 6}
variables:
  E: {distribution: lognormal, mean: 210e9, cov: 0.04}
  q: {distribution: gumbel, mean: 8000, cov: 0.2}
  log_bias:
    distribution: student_t
    error: log_ratio
    measured: [10.9, 12.1, 15.8, 8.3, 20.4, 14.2, 9.1, 18.9, 13.0, 17.5, 11.2, 16.1]
    predicted: [10.1, 12.4, 14.2, 8.0, 19.9, 12.6, 9.3, 17.2, 12.8, 15.9, 11.0, 16.4]
    epistemic: true
  settlement: {distribution: normal, mean: 0, std: 0.001, epistemic: true}
model:
  nodes: {1: [0, 0], 2: [L/2, 0], 3: [L, 0]}
  elements:
    span: {type: beam2d, E: E, A: 5.4e-3, I: 8.4e-5, connect: {1: [1, 2], 2: [2, 3]}}
  supports:
    - {nodes: [1], fix: [ux, uy]}
    - {nodes: [3], fix: [uy]}
  loads:
    - {elements: span, qy: -q}
responses:
  middle: {displacement: uy, node: 2}
biases:
  middle: {factor: exp(log_bias), offset: settlement}
limit_states:
  deflection: L/360 + middle
confidence: 0.9
analysis: {method: form}
