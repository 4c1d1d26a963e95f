sources += files('pins.c', 'section.c')
