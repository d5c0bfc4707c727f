draw_lib = static_library('draw',
  'common/draw.c',
  'common/face.c',
  'common/plain.c',
  dependencies: jansson,
)
draw_dep = declare_dependency(
  link_with: draw_lib,
  include_directories: 'common',
  dependencies: jansson,
)
