timber_program = executable('timber-study', 'main.c', 'column.c', dependencies: [sfem_dependency, plot_dependency])
test(
  'timber-study',
  timber_program,
  args: ['--quick', meson.current_build_dir()],
  suite: 'examples',
  timeout: 300,
)
