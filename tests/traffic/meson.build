suites = ['traffic']
needs = [study_support]
