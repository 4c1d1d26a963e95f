foreach name : ['cantilever', 'measures']
  executable(name, name + '.c', dependencies: sfem_dependency)
endforeach

panel_program = executable(
  'panel-study',
  files('panel/main.c', 'panel/panel.c', 'panel/studies.c'),
  dependencies: [sfem_dependency, cc.find_library('m', required: false)],
)
test(
  'panel-study',
  panel_program,
  args: ['mesh', 'reliability', '--stiffeners', '1', '--mesh', '1', '--shell4'],
  suite: 'examples',
  timeout: 300,
)

plot_dependency = declare_dependency(
  link_with: static_library('plot', 'plot/plot.c'),
  include_directories: 'plot',
  dependencies: cc.find_library('m', required: false),
)
subdir('timber')
subdir('bridges')

foreach name : ['element', 'solver']
  program = executable(
    'host-' + name,
    'host' / name + '.c',
    dependencies: [sfem_dependency, cc.find_library('m', required: false)],
    override_options: ['c_std=c99'],
  )
  test('host-' + name, program, suite: 'examples')
endforeach
