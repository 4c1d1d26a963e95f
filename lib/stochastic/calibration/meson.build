sources += files('task.c')
