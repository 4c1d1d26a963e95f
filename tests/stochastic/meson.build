suites = ['buckling', 'blocks', 'functions', 'gradients', 'iteration', 'problem', 'sensitivities']
helpers = files('models.c')
needs = [study_support]
