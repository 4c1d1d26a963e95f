sources += files(
  'amv.c',
  'response_surface.c',
)
