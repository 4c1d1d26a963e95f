sfem: 1
constants: {true_pf: 0.0009906031}
variables:
  x1: {distribution: exponential, rate: 1}
  x2: {distribution: exponential, rate: 1}
  x3: {distribution: exponential, rate: 1}
  x4: {distribution: exponential, rate: 1}
  x5: {distribution: exponential, rate: 1}
  x6: {distribution: exponential, rate: 1}
  x7: {distribution: exponential, rate: 1}
  x8: {distribution: exponential, rate: 1}
  x9: {distribution: exponential, rate: 1}
  x10: {distribution: exponential, rate: 1}
  x11: {distribution: exponential, rate: 1}
  x12: {distribution: exponential, rate: 1}
  x13: {distribution: exponential, rate: 1}
  x14: {distribution: exponential, rate: 1}
  x15: {distribution: exponential, rate: 1}
  x16: {distribution: exponential, rate: 1}
  x17: {distribution: exponential, rate: 1}
  x18: {distribution: exponential, rate: 1}
  x19: {distribution: exponential, rate: 1}
  x20: {distribution: exponential, rate: 1}
limit_states:
  g: >-
    x1 + x2 + x3 + x4 + x5 + x6 + x7 + x8 + x9 + x10 + x11 + x12 + x13 + x14 + x15 + x16 + x17 + x18 + x19 +
    x20 - 8.951
