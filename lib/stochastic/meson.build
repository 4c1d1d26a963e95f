sources = files(
  'block_solver.c',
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
  'scatter.c',
  'sensitivity.c',
  'solution.c',
  'symbols.c',
)
subdir('system')
