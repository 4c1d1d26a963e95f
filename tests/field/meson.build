suites = ['expansion', 'field', 'methods']
needs = [study_support]
