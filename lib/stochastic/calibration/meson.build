sources += files('marginals.c', 'options.c', 'partial_factors.c', 'root.c', 'solve_for.c', 'sweep.c', 'task.c', 'varied.c', 'view.c')
