bridge_library = static_library(
  'bridges',
  files('assess.c', 'grillage.c', 'lanes.c', 'lrfd.c', 'mesh.c', 'reliability.c', 'sections.c', 'slab.c', 'tables.c'),
  include_directories: public_include,
)
bridge_dependency = declare_dependency(link_with: bridge_library, include_directories: '.')

bridge_program = executable(
  'bridge-study',
  files('main.c', 'report.c'),
  c_args: '-DBRIDGE_DATA="@0@"'.format(meson.current_source_dir() / 'data'),
  dependencies: [bridge_dependency, sfem_dependency, plot_dependency, dependency('threads')],
)
test(
  'bridge-study',
  bridge_program,
  args: ['--rows', '2', '--out', meson.current_build_dir()],
  suite: 'examples',
)
