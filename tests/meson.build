check = dependency('check', required: get_option('tests'))
if not check.found()
  subdir_done()
endif

test_support = declare_dependency(
  link_with: static_library(
    'test_support',
    'support/harness.c',
    dependencies: [check, layer_dependency['base']],
  ),
  include_directories: include_directories('.'),
  compile_args: '-DSOURCE_ROOT="@0@"'.format(meson.project_source_root()),
  dependencies: check,
)

study_support = declare_dependency(
  link_with: static_library('study_support', 'support/study.c', dependencies: [test_support, layer_dependency['io']]),
  dependencies: layer_dependency['io'],
)

# The tests' own code takes longer to optimise than to run.
quick_to_compile = ['optimization=g']

# Each folder lists its `suites`, one program each from test_<suite>.c, and may list `helpers` for them all,
# `needs` in place of its own layer, and an `environment`.
layer_folders = ['base', 'linalg', 'expr', 'prob', 'field', 'fe', 'reliability', 'stochastic', 'io']
feature_folders = ['nonlinear', 'calibration', 'traffic', 'damage', 'classes', 'export', 'host']
foreach folder : layer_folders + feature_folders + ['cli']
  suites = []
  helpers = []
  needs = [layer_dependency.get(folder, [])]
  environment = {}
  programs = []
  subdir(folder)
  shared_helpers = []
  if helpers.length() > 0
    shared_helpers = static_library(folder + '_helpers', helpers, dependencies: [test_support, needs])
  endif
  foreach suite : suites
    program = executable(
      'test_@0@_@1@'.format(folder, suite),
      folder / 'test_' + suite + '.c',
      link_with: shared_helpers,
      override_options: quick_to_compile,
      dependencies: [test_support, needs],
    )
    test(suite, program, suite: folder, env: environment, depends: programs, timeout: 300)
  endforeach
endforeach

# A sanitized library cannot be linked by a plain compiler command.
if get_option('b_sanitize') == 'none' and get_option('default_library') == 'both' and not meson.is_subproject()
  test('install', find_program('install.sh'), args: meson.project_build_root(), is_parallel: false, timeout: 120)
endif
