suites = ['curves', 'scales', 'uncertainty']
needs = [study_support]
