sources += files('classes.c')
