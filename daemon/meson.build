daemon_dependencies = [
  tm16_dep,
  draw_dep,
  jansson,
  dependency('inih'),
  dependency('libmicrohttpd', version: '>= 0.9.75'),
  dependency('libsystemd'),
  dependency('threads'),
]

embed = find_program('embed.py')
embedded_conf = custom_target(
  input: built_in_conf,
  output: 'embedded-conf.c',
  command: [embed, '@OUTPUT@', 'embedded_conf', '@INPUT@'],
)

daemon_args = ['-DTM16D_CONFIG_DIR="@0@"'.format(config_dir)]

# All but main(), so that tests can link it.
daemon_core = static_library('tm16d-core',
  'address.c',
  'alloc.c',
  'args.c',
  'board.c',
  'buses.c',
  'config-display.c',
  'config.c',
  'content-text.c',
  'content.c',
  'daemon.c',
  'demo.c',
  'display-state.c',
  'display.c',
  'events.c',
  'http-access.c',
  'http-response.c',
  'http-routes.c',
  'http-stream.c',
  'http.c',
  'inifile.c',
  'json.c',
  'lineproto.c',
  'listener.c',
  'lockfree.c',
  'log.c',
  'monitor.c',
  'ops-control.c',
  'ops-draw.c',
  'ops-query.c',
  'ops-screen.c',
  'ops.c',
  'payload.c',
  'refusal.c',
  'screens.c',
  'service.c',
  'socket.c',
  'switches.c',
  'textfile.c',
  'timer.c',
  'worker.c',
  embedded_conf,
  c_args: daemon_args,
  dependencies: daemon_dependencies,
)
daemon_dep = declare_dependency(
  link_with: daemon_core,
  include_directories: '.',
  compile_args: daemon_args,
  dependencies: daemon_dependencies,
)

tm16d = executable('tm16d', 'main.c', dependencies: daemon_dep, install: true)
