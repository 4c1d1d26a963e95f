suites = ['base', 'file', 'panel', 'sampling']
helpers = files('../../examples/panel/panel.c', '../../examples/panel/studies.c')
needs = [study_support]
