suites = ['files', 'references', 'usage']
helpers = files('command.c', 'json.c')
needs = [layer_dependency['io']] # to read the JSON
programs = [sfem_program]
environment = {'SFEM_PROGRAM': sfem_program.full_path()}
