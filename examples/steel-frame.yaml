# A sway frame of I sections, out of plumb, that yields under a constant roof load and a growing wind.
sfem: 1
title: Steel portal frame (kN, m)
constants: {span: 8, H: 4, E: 210e6}
variables:
  fy_columns: {distribution: lognormal, mean: 300e3, cov: 0.07}
  fy_beam: {distribution: lognormal, mean: 300e3, cov: 0.07}
  lean: {distribution: normal, mean: 0, std: 0.002}
  roof: {distribution: normal, mean: 14, cov: 0.1}
  floors: {distribution: normal, mean: 300, cov: 0.1}
  wind: {distribution: gumbel, mean: 40, cov: 0.3}
model:
  elements:
    left:
      {type: steel2d, E: E, fy: fy_columns, width: 0.2, depth: 0.2, flange: 0.015, web: 0.009,
       line: {from: [0, 0], to: [lean*H, H], divisions: 2}}
    right:
      {type: steel2d, E: E, fy: fy_columns, width: 0.2, depth: 0.2, flange: 0.015, web: 0.009,
       line: {from: [span, 0], to: [span + lean*H, H], divisions: 2}}
    beam:
      {type: steel2d, E: E, fy: fy_beam, width: 0.15, depth: 0.3, flange: 0.0107, web: 0.0071,
       line: {from: left.end, to: right.end, divisions: 4}}
  supports:
    - {nodes: [left.start, right.start], fix: [ux, uy, rz]}
  loads:
    - {elements: beam, qy: -roof, scaled: false}
    - {nodes: [left.end, right.end], fy: -floors, scaled: false}
    - {nodes: left.end, fx: 1}
responses:
  resistance: {capacity: load_factor}
limit_states:
  collapse: resistance - wind
analysis: {method: form}
