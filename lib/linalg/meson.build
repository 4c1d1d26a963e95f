sources = files(
  'eigen.c',
  'ensemble/backend.c',
  'ensemble/layout.c',
  'ensemble/panels.c',
  'host_backend.c',
  'indefinite.c',
  'order.c',
  'pencil/collect.c',
  'pencil/lanczos.c',
  'pencil/ritz.c',
  'pencil/search.c',
  'pencil/solve.c',
  'pencil/workspace.c',
  'product.c',
  'root.c',
  'serial.c',
  'solver.c',
  'sparse.c',
  'tree.c',
)
kernels = files('ensemble/kernel.c', 'pencil/kernel.c', 'product_kernel.c')
sources += files('iterative/backend.c')
kernels += files('iterative/kernel.c')
needs = [dependency('openblas')]

# SuiteSparse has pkg-config files from version 7. Before that its headers may be in a folder of their own.
suitesparse = {}
foreach part, wanted : {'cholmod': get_option('cholmod'), 'amd': true}
  found = dependency(part.to_upper(), method: 'pkg-config', required: false)
  if part == 'cholmod' and wanted.disabled()
    continue
  elif not found.found()
    nested = cc.has_header('suitesparse' / part + '.h')
    found = cc.find_library(part, has_headers: (nested ? 'suitesparse/' : '') + part + '.h', required: wanted)
  endif
  if found.found()
    suitesparse += {part: found}
    needs += found
  endif
endforeach

if 'cholmod' in suitesparse
  sources += files('cholmod_backend.c')
  arguments += '-DSFI_HAVE_CHOLMOD'
endif
