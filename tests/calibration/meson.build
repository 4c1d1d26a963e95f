suites = ['solve_for', 'sweep', 'fit', 'spectrum']
needs = [study_support]
