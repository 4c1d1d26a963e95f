sources += files('csv.c', 'json.c', 'options.c', 'pins.c', 'section.c')
