sources = files('context.c', 'map.c', 'memory.c', 'tasks.c', 'text.c', 'threads.c', 'variant.c')
arguments = ['-DSFI_VERSION="@0@"'.format(meson.project_version())]
