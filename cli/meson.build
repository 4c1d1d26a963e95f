# Where there is a static library the command takes it, and so runs from wherever it is copied.
sfem_program = executable(
  'sfem',
  files('exports.c', 'files.c', 'main.c', 'options.c', 'output.c', 'progress.c'),
  files('calibration_table.c', 'check_table.c', 'class_table.c', 'damage_table.c'),
  files('parts_table.c', 'result_table.c', 'solution_table.c', 'statistics_table.c', 'tables.c'),
  link_with: get_option('default_library') == 'both' ? libsfem.get_static_lib() : libsfem,
  include_directories: public_include,
  dependencies: cc.find_library('m', required: false),
  install: true,
  # Otherwise, the installed command finds the library under any prefix.
  install_rpath: get_option('prefix') / get_option('libdir'),
)
install_man('sfem.1')
