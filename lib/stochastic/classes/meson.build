sources += files('base.c', 'classes.c', 'classification.c', 'layout.c', 'match.c', 'mesh.c')
