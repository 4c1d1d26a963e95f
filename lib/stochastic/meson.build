sources = files(
  'constants.c',
  'criteria.c',
  'dependence.c',
  'evaluator.c',
  'field_effect.c',
  'placement.c',
  'prepared.c',
  'problem.c',
  'randoms.c',
  'run.c',
  'sensitivity.c',
  'solution.c',
  'symbols.c',
)
subdir('system')
