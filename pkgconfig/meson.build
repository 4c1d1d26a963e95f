import('pkgconfig').generate(
  libsfem,
  name: 'libsfem',
  filebase: 'sfem',
  description: 'Structural reliability with finite elements',
)

# CMake's files find the installation from their own place, so that it can be moved.
fs = import('fs')
cmake_folder = get_option('libdir') / 'cmake/sfem'
to_prefix = fs.is_absolute(cmake_folder) ? get_option('prefix') : '${CMAKE_CURRENT_LIST_DIR}'
foreach part : fs.is_absolute(cmake_folder) ? [] : cmake_folder.split('/')
  to_prefix = to_prefix / '..'
endforeach
foreach name : ['sfem-config.cmake', 'sfem-config-version.cmake']
  configure_file(
    input: name + '.in',
    output: name,
    format: 'cmake@',
    configuration: {
      'VERSION': meson.project_version(),
      'SOVERSION': soversion,
      'POINTER_SIZE': cc.sizeof('void *'),
      'INCLUDE_FOLDER': to_prefix / get_option('includedir'),
    },
    install_dir: cmake_folder,
  )
endforeach
