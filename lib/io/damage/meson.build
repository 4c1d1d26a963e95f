sources += files('biases.c', 'curves.c', 'results.c', 'scales.c')
