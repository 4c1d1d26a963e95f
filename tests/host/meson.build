suites = ['elements', 'solver']
needs = [study_support]
