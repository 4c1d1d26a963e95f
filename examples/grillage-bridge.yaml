# The bridge of Wang and Liu (2002), appendix A, with wheel and lane loads shared to the girders by the lever
# rule. Beta is 3.71606 for the plastic moment of the outer girder.
sfem: 1
title: Five-girder bridge, 90 ft span, 12 ft spacing (kip, in)
variables:
  DL1: {distribution: normal, nominal: 0.144, bias: 1.03, cov: 0.08}     # dead load, outer girders
  DL2: {distribution: normal, nominal: 0.1388, bias: 1.03, cov: 0.08}    # inner girders
  DL3: {distribution: normal, nominal: 0.002825, bias: 1.03, cov: 0.08}  # end diaphragms
  DL4: {distribution: normal, nominal: 0.003558, bias: 1.03, cov: 0.08}  # inner diaphragms
  WS: {distribution: normal, mean: 0.000285, cov: 0.25}                  # wearing surface
  LNL: {distribution: normal, mean: 0.0613333, cov: 0.12}                # lane load
  TL: {distribution: normal, mean: 82.8, cov: 0.18}                      # truck
  IM: {distribution: normal, mean: 0.33, cov: 0.18}                      # impact
  I1: {distribution: lognormal, mean: 36300, cov: 0.05}
  I2: {distribution: lognormal, mean: 635, cov: 0.05}
  I3: {distribution: lognormal, mean: 874, cov: 0.05}
  J1: {distribution: lognormal, mean: 277, cov: 0.05}
  J2: {distribution: lognormal, mean: 1.02, cov: 0.05}
  J3: {distribution: lognormal, mean: 1.23, cov: 0.05}
  Zx: {distribution: lognormal, mean: 2064, cov: 0.05}
  E: {distribution: lognormal, mean: 29000, cov: 0.06}
  G: {distribution: lognormal, mean: 11200, cov: 0.06}
  Fy: {distribution: lognormal, mean: 40.32, cov: 0.0866}
model:
  # The girders make all the nodes, 19 to a girder, and elements 1 to 90. The cross members join them.
  elements:
    girders: {type: grillage, E: E, G: G, I: I1, J: J1,
              grid: {origin: [0, 0], size: [1080, 576], divisions: [18, 4], along: x}}
    ends: {type: grillage, E: E, G: G, I: I2, J: J2,
           grid: {origin: [0, 0], size: [1080, 576], divisions: [1, 4], along: y}}
    diaphragm: {type: grillage, E: E, G: G, I: I3, J: J3,
                line: {from: [540, 0], to: [540, 576], divisions: 4}}
    near_slab: {type: grillage, E: E, G: G, I: 320, J: 0.01,
                grid: {origin: [60, 0], size: [420, 576], divisions: [7, 4], along: y, first_element: 201}}
    far_slab: {type: grillage, E: E, G: G, I: 320, J: 0.01,
               grid: {origin: [600, 0], size: [420, 576], divisions: [7, 4], along: y, first_element: 301}}
  supports:
    - {nodes: [girders.left, girders.right], fix: [uz]}
  loads:
    - {elements: [1..18, 73..90], qz: -(DL1 + 96*WS)}
    - {elements: 19..72, qz: -(DL2 + 144*WS)}
    - {elements: ends, qz: -DL3}
    - {elements: [217..220, diaphragm, 313..316], qz: -DL4}
responses:  # at midspan
  M1: {force: moment, element: 10, at: 0}
  M2: {force: moment, element: 28, at: 0}
  M3: {force: moment, element: 46, at: 0}
  M4: {force: moment, element: 64, at: 0}
  M5: {force: moment, element: 82, at: 0}
traffic:  # one loaded lane, with the outer wheels over the outer girder
  truck: {deck: girders, axles: [8, 32, 32], spacings: [168, 168], track: 72, size: 1.2*TL*(1 + IM)/72,
          at: [708, 36], share_to: nodes}
  lane: {deck: girders, lane: {load: 1.2*LNL, width: 120}, offset: 36, off_deck: edge}
limit_states:
  flexure: Zx*Fy - M1
analysis: {method: form}
