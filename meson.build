project(
  'libsfem',
  'c',
  version: '0.1.0',
  license: 'BSD-3-Clause',
  meson_version: '>=1.0.0',
  default_options: ['c_std=c11', 'warning_level=2', 'buildtype=release', 'default_library=both'],
)

cc = meson.get_compiler('c')

add_project_arguments(
  '-D_GNU_SOURCE',
  cc.get_supported_arguments(
    '-Wshadow',
    '-Wconversion',
    '-Wno-sign-conversion',
    '-Wstrict-prototypes',
    '-Wmissing-prototypes',
    '-Wformat=2',
    '-Wvla',
    '-ffp-contract=off',
    '-fno-math-errno',
  ),
  language: 'c',
)

has_avx = host_machine.cpu_family() == 'x86_64' and get_option('avx')
if has_avx
  add_project_arguments('-DSFI_HAS_AVX', language: 'c')
endif

public_include = include_directories('include')
subdir('lib')
if get_option('python')
  subdir('bindings/python')
  subdir_done()
endif

install_subdir('include/sfem', install_dir: get_option('includedir'))
subdir('pkgconfig')
if meson.is_subproject() and not get_option('tests').enabled()
  subdir_done()
endif

subdir('cli')
subdir('examples')
subdir('tests')
subdir('bench')
