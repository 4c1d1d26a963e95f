if not get_option('bench')
  subdir_done()
endif
if 'cholmod' not in suitesparse
  error('The benchmarks compare with CHOLMOD: use -Dcholmod=enabled, or -Dbench=false')
endif

bench = executable(
  'sfem-bench',
  files(
    'buckling.c',
    'calculix.c',
    'deck.c',
    'errors.c',
    'gradient.c',
    'main.c',
    'plate.c',
    'runs.c',
    'sampling.c',
    'scale.c',
    'solver.c',
    'timing.c',
    'tuned_cholmod.c',
    '../examples/panel/panel.c',
  ),
  include_directories: include_directories('../examples/panel'),
  dependencies: layer_dependency['io'],
)
run_target('bench', command: bench)
