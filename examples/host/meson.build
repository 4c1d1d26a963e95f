# A host's own project. It takes libsfem from the system, or else builds subprojects/libsfem.
project(
  'host',
  'c',
  'cpp',
  default_options: ['c_std=c99', 'cpp_std=c++17', 'buildtype=release'],
)

sfem = dependency('sfem', fallback: 'libsfem', default_options: ['cholmod=disabled', 'default_library=static'])
test('preprocessor', executable('preprocessor', 'preprocessor.cpp', dependencies: sfem))
