sources = files('analysis.c', 'batch.c', 'estimator.c', 'results.c', 'trace.c')
foreach family : ['adaptive', 'point', 'sampling', 'surface', 'system']
  subdir(family)
endforeach
