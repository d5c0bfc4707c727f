mosquitto = dependency('libmosquitto', version: '>= 2.0', required: get_option('mqtt'))

daemon_dependencies = [
  tm16_dep,
  shared_dep,
  jansson,
  mosquitto,
  dependency('inih'),
  dependency('libmicrohttpd', version: '>= 0.9.75'),
  dependency('libsystemd'),
  dependency('threads'),
  declare_dependency(
    include_directories: '.',
    compile_args: '-DTM16D_CONFIG_DIR="@0@"'.format(config_dir),
  ),
]

# From the lowest up. A folder may use only those on the floors below it.
floors = ['base', 'config', 'screen,bus', 'display', 'ops', 'http,socket,mqtt,auto']

custom_target('daemon-floors',
  output: 'floors.stamp',
  depfile: 'floors.d',
  command: [check_floors, '@OUTPUT@', '@DEPFILE@', meson.current_source_dir(), floors],
  build_by_default: true,
)

below = []
foreach floor : floors
  on_floor = []
  foreach folder : floor.split(',')
    subdir(folder)
    part = static_library(folder, sources, dependencies: daemon_dependencies, pic: true)
    on_floor += part

    # Nothing loads this. It fails to link if the folder calls anything that is not below it.
    shared_library('floor-' + folder,
      link_whole: part,
      link_with: below,
      dependencies: daemon_dependencies,
    )
  endforeach
  below += on_floor
endforeach

# All but main(), so that tests can link it.
daemon_dep = declare_dependency(
  link_with: [
    static_library('top', 'daemon.c', 'demo.c', 'reload.c', 'service.c', dependencies: daemon_dependencies),
    below,
  ],
  dependencies: daemon_dependencies,
)

tm16d = executable('tm16d', 'main.c', dependencies: daemon_dep, install: true)
