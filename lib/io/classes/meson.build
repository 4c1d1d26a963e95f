sources += files('results.c', 'section.c')
