private_include = include_directories('.')

system_dependencies = [cc.find_library('m', required: false), dependency('threads')]

# A kernel is compiled once for each variant: see base/real.h. The library itself needs no more than the
# baseline instruction set.
vector_variants = {'portable': ['-DSFI_BUILD_PORTABLE', '-Wno-psabi']}
if has_avx
  fused = ['-mavx2', '-mfma', '-ffp-contract=fast']
  vector_variants += {
    'avx2': ['-DSFI_BUILD_AVX2', fused],
    'avx512': ['-DSFI_BUILD_AVX512', fused, '-mavx512f', '-mavx512dq', '-mavx512vl'],
  }
endif
complex_arguments = ['-DSFI_BUILD_COMPLEX', cc.get_supported_arguments('-fcx-limited-range')]

# Each layer lists its `sources`, and may list `kernels` (scalar and vector builds), `complex_kernels` and
# `needs`. A layer's tests link only it and the layers that it uses.
layers = [
  ['base', []],
  ['linalg', ['base']],
  ['expr', ['base']],
  ['prob', ['base', 'linalg']],
  ['field', ['prob']],
  ['fe', ['linalg']],
  ['reliability', ['prob']],
  ['stochastic', ['expr', 'field', 'fe', 'reliability']],
  ['io', ['stochastic']],
]

layer_dependency = {}
library_parts = []
library_needs = system_dependencies
foreach layer : layers
  name = layer[0]
  sources = []
  kernels = []
  complex_kernels = []
  needs = []
  arguments = []
  subdir(name)

  builds = [[name, sources + kernels, []], [name + '_complex', complex_kernels, complex_arguments]]
  foreach variant, variant_arguments : vector_variants
    builds += [[name + '_' + variant, kernels, variant_arguments]]
  endforeach

  objects = []
  foreach build : builds
    if build[1].length() > 0
      part = static_library(
        build[0],
        build[1],
        c_args: arguments + build[2],
        include_directories: [public_include, private_include],
        dependencies: system_dependencies + needs,
        gnu_symbol_visibility: 'hidden',
        pic: true,
        override_options: ['c_std=c11'], # whatever a parent project uses
      )
      objects += part.extract_all_objects(recursive: false)
    endif
  endforeach
  library_parts += objects
  library_needs += needs

  below = []
  foreach used : layer[1]
    below += layer_dependency[used]
  endforeach
  layer_dependency += {
    name: declare_dependency(
      link_with: objects.length() > 0 ? static_library(name + '_layer', objects: objects, pic: true) : [],
      include_directories: [public_include, private_include],
      dependencies: below + system_dependencies + needs,
    ),
  }
endforeach

version_script = meson.current_source_dir() / 'sfem.map'
link_settings = {
  'objects': library_parts,
  'dependencies': library_needs,
  'link_args': cc.get_supported_link_arguments('-Wl,--version-script=' + version_script),
  'link_depends': version_script,
}
if get_option('python')
  subdir_done()
endif

soversion = '0'
libsfem = library(
  'sfem',
  kwargs: link_settings,
  version: meson.project_version(),
  soversion: soversion,
  install: true,
)
sfem_dependency = declare_dependency(link_with: libsfem, include_directories: public_include)
meson.override_dependency('sfem', sfem_dependency)
