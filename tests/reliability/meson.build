suites = [
  'adaptive',
  'amv',
  'auto',
  'conditional',
  'designs',
  'form',
  'lines',
  'monte_carlo',
  'panel',
  'perturbation',
  'pitfalls',
  'sorm',
  'statistics',
  'surfaces',
  'systems',
  'threads',
]
helpers = files('../../examples/panel/panel.c')
needs = [study_support]
