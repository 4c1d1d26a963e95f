# A portal frame that is held sideways by a brace of very uncertain stiffness. It buckles by sway if the brace is
# soft, and otherwise in the weaker column. Each prototype is the buckling mode at the values that it gives.
sfem: 1
title: Classes of buckling in a braced portal (kN, m)
constants: {H: 4, span: 6, E: 210e6, I0: 2e-5}
variables:
  I_left: {distribution: lognormal, mean: I0, cov: 0.2}
  I_right: {distribution: lognormal, mean: I0, cov: 0.2}
  brace: {distribution: lognormal, mean: 4000, cov: 0.7}
  P: {distribution: gumbel, mean: 1500, cov: 0.2}
model:
  elements:
    left: {type: beam2d, E: E, A: 5e-3, I: I_left, line: {from: [0, 0], to: [0, H], divisions: 4}}
    right: {type: beam2d, E: E, A: 5e-3, I: I_right, line: {from: [span, 0], to: [span, H], divisions: 4}}
    roof: {type: bar, E: E, A: 5e-3, line: {from: left.end, to: right.end, divisions: 1}}
  supports:
    - {nodes: [left.start, right.start], fix: [ux, uy]}
    - {nodes: right.end, springs: {ux: brace}}
  loads:
    - {nodes: [left.end, right.end], fy: -1}
responses:
  strength: {buckling: 1}
limit_states:
  buckling: strength - P
classes:
  limit_state: buckling
  pattern: {mode: 1}
  prototypes:
    sway: {brace: 300}
    left column: {I_left: I0/2}
    right column: {I_right: I0/2}
