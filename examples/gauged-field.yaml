# A corroded deck plate whose thickness is a random field, known better near four gaugings. It has lost more steel
# towards x = 0, and the loss is correlated further along the deck than across it.
sfem: 1
title: Corroded plate with thickness gaugings (N, mm)
constants: {n: 16, wear: 1}
variables:
  p: {distribution: gumbel, mean: 0.03, cov: 0.2}
fields:
  t:
    distribution: lognormal
    mean: 12
    cov: 0.1
    trend: -wear*(1 - x/1600)
    correlation: matern
    length: [600, 300]
    method: kl
    variance: 0.99
    measurements:
      - {at: [400, 400], value: 10.2, error: 0.2}
      - {at: [800, 200], value: 11.9, error: 0.2}
      - {at: [800, 600], value: 10.8, error: 0.2}
      - {at: [1200, 400], value: 12.1, error: 0.2}
model:
  elements:
    deck: {type: plate4, E: 206000, nu: 0.3, t: t, grid: {size: [1600, 800], divisions: [2*n, n]}}
  supports:
    - {nodes: [deck.left, deck.right, deck.bottom, deck.top], fix: [uz]}
  loads:
    - {elements: deck, qz: -p}
responses:
  sag: {displacement: uz, node: deck.middle}
limit_states:
  deflection: 9 + sag
analysis: {method: form}
