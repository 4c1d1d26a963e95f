sources += files('section.c')
