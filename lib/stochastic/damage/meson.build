sources += files(
  'bias.c',
  'bias_estimate.c',
  'conditional_index.c',
  'curves.c',
  'epistemic.c',
  'index_fit.c',
  'measures.c',
  'scale.c',
  'scale_density.c',
  'scale_estimate.c',
  'scale_run.c',
)
