sources += files('marginals.c', 'meetings.c', 'options.c', 'partial_factors.c', 'task.c', 'varied.c', 'view.c')
sources += files('root.c', 'solve_for.c', 'sweep.c', 'fit.c', 'fit_search.c', 'fit_step.c', 'averages.c', 'spectrum.c')
