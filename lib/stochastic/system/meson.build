sources += files(
  'cut_sets.c',
  'elements.c',
)
