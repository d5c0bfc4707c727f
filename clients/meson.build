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
  'tm16ctl/decoder.c',
  'tm16ctl/events.c',
  'tm16ctl/help.c',
  'tm16ctl/identify.c',
  'tm16ctl/identify-dialog.c',
  'tm16ctl/identify-keys.c',
  'tm16ctl/identify-patterns.c',
  'tm16ctl/identify-profile.c',
  'tm16ctl/identify-regular.c',
  'tm16ctl/identify-search.c',
  'tm16ctl/input.c',
  'tm16ctl/invocation.c',
  'tm16ctl/main.c',
  'tm16ctl/operation.c',
  'tm16ctl/output.c',
  'tm16ctl/query.c',
  'tm16ctl/segment_names.c',
  'tm16ctl/selftest.c',
  'tm16ctl/socket_path.c',
  'tm16ctl/stage.c',
  'tm16ctl/trace.c',
  'tm16ctl/vcd.c',
  'tm16ctl/watch.c',
  dependencies: [draw_dep, shared_dep],
  install: true,
)

install_subdir('examples', install_dir: get_option('datadir') / 'doc' / 'tm16d')

# Built here only to hold it to the project's warnings.
executable('hello', 'examples/hello.c',
  link_with: lib_public,
  include_directories: lib_includes,
)

install_data('completion/tm16ctl.sh', 'completion/tm16d.sh',
  rename: ['tm16ctl', 'tm16d'],
  install_dir: get_option('datadir') / 'bash-completion' / 'completions',
)

# The daemon builds these in.
web_files = files(
  'web/api.js',
  'web/card.css',
  'web/card.js',
  'web/controls.js',
  'web/curl.js',
  'web/dom.js',
  'web/editor.js',
  'web/feed.js',
  'web/icon.svg',
  'web/index.html',
  'web/key-log.js',
  'web/keypad.js',
  'web/main.js',
  'web/page.css',
  'web/panel.css',
  'web/panel.js',
  'web/screens.js',
  'web/shapes.js',
)
