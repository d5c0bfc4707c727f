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

executable('tm16ctl',
  'tm16ctl/commands.c',
  'tm16ctl/connection.c',
  'tm16ctl/events.c',
  'tm16ctl/help.c',
  'tm16ctl/invocation.c',
  'tm16ctl/main.c',
  'tm16ctl/operation.c',
  'tm16ctl/output.c',
  'tm16ctl/query.c',
  'tm16ctl/socket_path.c',
  'tm16ctl/watch.c',
  dependencies: draw_dep,
  install: true,
)

install_subdir('examples', install_dir: get_option('datadir') / 'doc' / 'tm16d')
