sources += files(
  'attach.c',
  'deck.c',
  'influence.c',
  'lane.c',
  'loads.c',
  'peaks.c',
  'report.c',
  'route.c',
  'sharing.c',
  'traffic.c',
  'vehicle.c',
  'worst.c',
)
