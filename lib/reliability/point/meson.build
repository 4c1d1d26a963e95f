sources += files(
  'curvature.c',
  'design_point.c',
  'design_record.c',
  'form.c',
  'fosm.c',
  'perturbation.c',
  'search.c',
  'single_point.c',
  'sorm.c',
  'standard_space.c',
)
