suites = ['solve_for', 'sweep']
needs = [study_support]
