mosquitto = dependency('libmosquitto', version: '>= 2.0', required: get_option('mqtt'))
if mosquitto.found()
  mqtt_sources = files(
    'broker.c',
    'hass-discovery.c',
    'hass.c',
    'mqtt-request.c',
    'mqtt-retained.c',
    'mqtt.c',
  )
else
  mqtt_sources = files('mqtt-none.c')
endif

daemon_dependencies = [
  tm16_dep,
  draw_dep,
  jansson,
  mosquitto,
  dependency('inih'),
  dependency('libmicrohttpd', version: '>= 0.9.75'),
  dependency('libsystemd'),
  dependency('threads'),
]

embed = find_program('embed.py')
embedded_data = custom_target(
  input: [built_in_conf, 'openapi-base.json'],
  output: 'embedded-data.c',
  command: [embed, '@OUTPUT@', 'embedded_data', '@INPUT@'],
)
embedded_web = custom_target(
  input: web_files,
  output: 'embedded-web.c',
  command: [embed, '@OUTPUT@', 'embedded_web', '@INPUT@'],
)

daemon_args = ['-DTM16D_CONFIG_DIR="@0@"'.format(config_dir)]

# All but main(), so that tests can link it.
daemon_core = static_library('tm16d-core',
  'address.c',
  'alloc.c',
  'args-convert.c',
  'args.c',
  'bindings.c',
  'board.c',
  'buses.c',
  'charset.c',
  'config-display.c',
  'config-mqtt.c',
  'config.c',
  'content-frames.c',
  'content-pixels.c',
  'content-text.c',
  'content-time.c',
  'content-value.c',
  'content.c',
  'daemon.c',
  'demo.c',
  'display-state.c',
  'display.c',
  'events.c',
  'filewriter.c',
  'gestures.c',
  'greetings.c',
  'http-access.c',
  'http-pages.c',
  'http-response.c',
  'http-routes.c',
  'http-stream.c',
  'http.c',
  'inifile.c',
  'json-write.c',
  'json.c',
  'lineproto.c',
  'listener.c',
  'lockfree.c',
  'log.c',
  'metrics.c',
  'monitor.c',
  'night.c',
  'openapi.c',
  'ops-control.c',
  'ops-draw.c',
  'ops-query.c',
  'ops-screen.c',
  'ops-trace.c',
  'ops.c',
  'payload-form.c',
  'payload-mistake.c',
  'payload-type.c',
  'payload.c',
  'reading.c',
  'quotes.c',
  'realtime.c',
  'refusal.c',
  'screens.c',
  'scroll.c',
  'service.c',
  'snapshot.c',
  'socket.c',
  'store.c',
  'switches.c',
  'textfile.c',
  'thread.c',
  'timer.c',
  'times.c',
  'trace.c',
  'wallclock.c',
  'worker.c',
  mqtt_sources,
  embedded_data,
  embedded_web,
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
