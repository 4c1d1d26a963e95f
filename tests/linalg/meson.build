suites = ['dense', 'iterative', 'pencil', 'solver', 'sparse']
if 'cholmod' in suitesparse
  suites += 'cholmod'
  needs += dependency('SuiteSparse_config', method: 'pkg-config', required: false)
  needs += cc.find_library('suitesparseconfig', required: false)
endif
helpers = files('matrices.c')
