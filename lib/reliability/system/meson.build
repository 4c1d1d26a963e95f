sources += files(
  'bounds.c',
  'first_order.c',
  'joint_point.c',
  'members.c',
  'polyhedron.c',
  'ranking.c',
  'screen.c',
  'survey.c',
  'union.c',
  'value.c',
)
