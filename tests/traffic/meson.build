suites = ['traffic', 'bridges']
needs = [bridge_dependency, study_support]
