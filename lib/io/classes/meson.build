sources += files('read.c', 'results.c', 'section.c', 'write.c')
