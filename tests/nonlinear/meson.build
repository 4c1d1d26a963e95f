suites = ['timber', 'steel', 'gradients']
helpers = files('frames.c')
needs = [study_support]
