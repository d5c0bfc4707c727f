# A folder may use only those on the floors below it. See docs/architecture.md.
custom_target('tm16ctl-floors',
  output: 'floors.stamp',
  depfile: 'floors.d',
  command: [check_floors, '@OUTPUT@', '@DEPFILE@', meson.current_source_dir() / 'tm16ctl',
    'base', 'stage', 'commands,identify'],
  build_by_default: true,
)

executable('tm16ctl',
  'tm16ctl/base/connection.c',
  'tm16ctl/base/decoder.c',
  'tm16ctl/base/input.c',
  'tm16ctl/base/invocation.c',
  'tm16ctl/base/output.c',
  'tm16ctl/base/socket-path.c',
  'tm16ctl/command-line.c',
  'tm16ctl/commands/events.c',
  'tm16ctl/commands/picture.c',
  'tm16ctl/commands/query.c',
  'tm16ctl/commands/selftest.c',
  'tm16ctl/commands/send.c',
  'tm16ctl/commands/trace.c',
  'tm16ctl/commands/vcd.c',
  'tm16ctl/commands/watch.c',
  'tm16ctl/help.c',
  'tm16ctl/identify/dialog.c',
  'tm16ctl/identify/identify.c',
  'tm16ctl/identify/keys.c',
  'tm16ctl/identify/patterns.c',
  'tm16ctl/identify/profile.c',
  'tm16ctl/identify/regular.c',
  'tm16ctl/identify/search.c',
  'tm16ctl/main.c',
  'tm16ctl/stage/segment-names.c',
  'tm16ctl/stage/stage.c',
  'tm16ctl/table.c',
  include_directories: 'tm16ctl',
  dependencies: [jansson, shared_dep],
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
