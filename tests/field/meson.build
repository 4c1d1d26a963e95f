suites = ['expansion', 'field', 'loss', 'methods']
needs = [study_support]
