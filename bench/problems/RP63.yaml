sfem: 1
constants: {true_pf: 0.0003769436}
variables:
  x1: {distribution: normal, mean: 0, std: 1}
  x2: {distribution: normal, mean: 0, std: 1}
  x3: {distribution: normal, mean: 0, std: 1}
  x4: {distribution: normal, mean: 0, std: 1}
  x5: {distribution: normal, mean: 0, std: 1}
  x6: {distribution: normal, mean: 0, std: 1}
  x7: {distribution: normal, mean: 0, std: 1}
  x8: {distribution: normal, mean: 0, std: 1}
  x9: {distribution: normal, mean: 0, std: 1}
  x10: {distribution: normal, mean: 0, std: 1}
  x11: {distribution: normal, mean: 0, std: 1}
  x12: {distribution: normal, mean: 0, std: 1}
  x13: {distribution: normal, mean: 0, std: 1}
  x14: {distribution: normal, mean: 0, std: 1}
  x15: {distribution: normal, mean: 0, std: 1}
  x16: {distribution: normal, mean: 0, std: 1}
  x17: {distribution: normal, mean: 0, std: 1}
  x18: {distribution: normal, mean: 0, std: 1}
  x19: {distribution: normal, mean: 0, std: 1}
  x20: {distribution: normal, mean: 0, std: 1}
  x21: {distribution: normal, mean: 0, std: 1}
  x22: {distribution: normal, mean: 0, std: 1}
  x23: {distribution: normal, mean: 0, std: 1}
  x24: {distribution: normal, mean: 0, std: 1}
  x25: {distribution: normal, mean: 0, std: 1}
  x26: {distribution: normal, mean: 0, std: 1}
  x27: {distribution: normal, mean: 0, std: 1}
  x28: {distribution: normal, mean: 0, std: 1}
  x29: {distribution: normal, mean: 0, std: 1}
  x30: {distribution: normal, mean: 0, std: 1}
  x31: {distribution: normal, mean: 0, std: 1}
  x32: {distribution: normal, mean: 0, std: 1}
  x33: {distribution: normal, mean: 0, std: 1}
  x34: {distribution: normal, mean: 0, std: 1}
  x35: {distribution: normal, mean: 0, std: 1}
  x36: {distribution: normal, mean: 0, std: 1}
  x37: {distribution: normal, mean: 0, std: 1}
  x38: {distribution: normal, mean: 0, std: 1}
  x39: {distribution: normal, mean: 0, std: 1}
  x40: {distribution: normal, mean: 0, std: 1}
  x41: {distribution: normal, mean: 0, std: 1}
  x42: {distribution: normal, mean: 0, std: 1}
  x43: {distribution: normal, mean: 0, std: 1}
  x44: {distribution: normal, mean: 0, std: 1}
  x45: {distribution: normal, mean: 0, std: 1}
  x46: {distribution: normal, mean: 0, std: 1}
  x47: {distribution: normal, mean: 0, std: 1}
  x48: {distribution: normal, mean: 0, std: 1}
  x49: {distribution: normal, mean: 0, std: 1}
  x50: {distribution: normal, mean: 0, std: 1}
  x51: {distribution: normal, mean: 0, std: 1}
  x52: {distribution: normal, mean: 0, std: 1}
  x53: {distribution: normal, mean: 0, std: 1}
  x54: {distribution: normal, mean: 0, std: 1}
  x55: {distribution: normal, mean: 0, std: 1}
  x56: {distribution: normal, mean: 0, std: 1}
  x57: {distribution: normal, mean: 0, std: 1}
  x58: {distribution: normal, mean: 0, std: 1}
  x59: {distribution: normal, mean: 0, std: 1}
  x60: {distribution: normal, mean: 0, std: 1}
  x61: {distribution: normal, mean: 0, std: 1}
  x62: {distribution: normal, mean: 0, std: 1}
  x63: {distribution: normal, mean: 0, std: 1}
  x64: {distribution: normal, mean: 0, std: 1}
  x65: {distribution: normal, mean: 0, std: 1}
  x66: {distribution: normal, mean: 0, std: 1}
  x67: {distribution: normal, mean: 0, std: 1}
  x68: {distribution: normal, mean: 0, std: 1}
  x69: {distribution: normal, mean: 0, std: 1}
  x70: {distribution: normal, mean: 0, std: 1}
  x71: {distribution: normal, mean: 0, std: 1}
  x72: {distribution: normal, mean: 0, std: 1}
  x73: {distribution: normal, mean: 0, std: 1}
  x74: {distribution: normal, mean: 0, std: 1}
  x75: {distribution: normal, mean: 0, std: 1}
  x76: {distribution: normal, mean: 0, std: 1}
  x77: {distribution: normal, mean: 0, std: 1}
  x78: {distribution: normal, mean: 0, std: 1}
  x79: {distribution: normal, mean: 0, std: 1}
  x80: {distribution: normal, mean: 0, std: 1}
  x81: {distribution: normal, mean: 0, std: 1}
  x82: {distribution: normal, mean: 0, std: 1}
  x83: {distribution: normal, mean: 0, std: 1}
  x84: {distribution: normal, mean: 0, std: 1}
  x85: {distribution: normal, mean: 0, std: 1}
  x86: {distribution: normal, mean: 0, std: 1}
  x87: {distribution: normal, mean: 0, std: 1}
  x88: {distribution: normal, mean: 0, std: 1}
  x89: {distribution: normal, mean: 0, std: 1}
  x90: {distribution: normal, mean: 0, std: 1}
  x91: {distribution: normal, mean: 0, std: 1}
  x92: {distribution: normal, mean: 0, std: 1}
  x93: {distribution: normal, mean: 0, std: 1}
  x94: {distribution: normal, mean: 0, std: 1}
  x95: {distribution: normal, mean: 0, std: 1}
  x96: {distribution: normal, mean: 0, std: 1}
  x97: {distribution: normal, mean: 0, std: 1}
  x98: {distribution: normal, mean: 0, std: 1}
  x99: {distribution: normal, mean: 0, std: 1}
  x100: {distribution: normal, mean: 0, std: 1}
limit_states:
  g: >-
    0.1*(x2^2 + x3^2 + x4^2 + x5^2 + x6^2 + x7^2 + x8^2 + x9^2 + x10^2 + x11^2 + x12^2 + x13^2 + x14^2 + x15^2
    + x16^2 + x17^2 + x18^2 + x19^2 + x20^2 + x21^2 + x22^2 + x23^2 + x24^2 + x25^2 + x26^2 + x27^2 + x28^2 +
    x29^2 + x30^2 + x31^2 + x32^2 + x33^2 + x34^2 + x35^2 + x36^2 + x37^2 + x38^2 + x39^2 + x40^2 + x41^2 +
    x42^2 + x43^2 + x44^2 + x45^2 + x46^2 + x47^2 + x48^2 + x49^2 + x50^2 + x51^2 + x52^2 + x53^2 + x54^2 +
    x55^2 + x56^2 + x57^2 + x58^2 + x59^2 + x60^2 + x61^2 + x62^2 + x63^2 + x64^2 + x65^2 + x66^2 + x67^2 +
    x68^2 + x69^2 + x70^2 + x71^2 + x72^2 + x73^2 + x74^2 + x75^2 + x76^2 + x77^2 + x78^2 + x79^2 + x80^2 +
    x81^2 + x82^2 + x83^2 + x84^2 + x85^2 + x86^2 + x87^2 + x88^2 + x89^2 + x90^2 + x91^2 + x92^2 + x93^2 +
    x94^2 + x95^2 + x96^2 + x97^2 + x98^2 + x99^2 + x100^2) - 4.5 - x1
