suites = []
needs = [study_support]
