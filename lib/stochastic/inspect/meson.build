sources += files(
  'formulas.c',
  'inspection.c',
  'items.c',
  'maps.c',
  'mesh.c',
  'nonlinear.c',
  'outputs.c',
  'parameters.c',
  'point.c',
  'samples.c',
  'tap.c',
)
