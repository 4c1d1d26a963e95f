# A column designed to CAN3-086.1-M84 with the resistance factor phi. docs/timber.md describes it.
sfem: 1
title: Pin-ended 38 x 89 mm timber column (kN, m; strengths in MPa)
constants:
  phi: 0.6
  L: 3.2
  e: 0.002 # the eccentricity of the load
  b: 0.038
  h: 0.089
  Fc: 15.87
  C: L/h
  Ck: sqrt(0.9*0.74*9660/Fc)
  Kc: if(C <= 10, 1, if(C < Ck, 1 - (C/Ck)^4/3, pi^2*0.74*9660/(12*Fc*C^2)))
  nominal: phi*b*h*1000*Fc*Kc/(1.25 + 1.5) # the dead load, and the live load too
variables:
  E: {distribution: weibull, shape: 3.97, scale: 6738, location: 3514}
  fc: {distribution: weibull, shape: 7.8559, scale: 33.845}
  ft: {distribution: weibull, shape: 2.9111, scale: 29.861, location: 4.03}
  dead: {distribution: normal, mean: 1, cov: 0.15}
  live: {distribution: normal, mean: 0.75, cov: 0.2}
model:
  elements:
    column:
      type: timber2d
      E: 1000*E
      fc: 1000*fc
      ft: 1000*ft
      m: 0.02
      width: b
      depth: h
      kc: 10
      kt: 5
      reference_length: 2
      line: {from: [0, 0], to: [L, 0], divisions: 4}
  supports:
    - {nodes: column.start, fix: [ux, uy]}
    - {nodes: column.end, fix: [uy]}
  loads:
    - {nodes: column.start, mz: e}
    - {nodes: column.end, fx: -1, mz: -e}
responses:
  Pmax: {capacity: load_factor}
limit_states:
  g: Pmax - nominal*(dead + live)
analysis: {method: form}
