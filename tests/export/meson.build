suites = ['files', 'inspect']
needs = [study_support]
