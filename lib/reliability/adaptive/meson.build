sources += files(
  'automatic.c',
  'cross_entropy.c',
  'importance.c',
  'subset.c',
)
