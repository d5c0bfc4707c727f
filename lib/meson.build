gpiod = dependency('libgpiod', version: '>= 1.6')
unistring = cc.find_library('unistring', has_headers: 'unistr.h')

# A folder may use only those on the floors below it. See docs/architecture.md.
custom_target('lib-floors',
  output: 'floors.stamp',
  depfile: 'floors.d',
  command: [check_floors, '@OUTPUT@', '@DEPFILE@', meson.current_source_dir(),
    'include', 'util,terminal', 'model', 'lines', 'chip', 'wiring', 'text', 'driver,api'],
  build_by_default: true,
)

# From the lowest floor up.
folders = {
  'util': files(
    'util/clock.c',
    'util/duration.c',
    'util/fold.c',
    'util/name.c',
    'util/parse.c',
    'util/reading.c',
    'util/settings.c',
    'util/times.c',
    'util/util.c',
  ),
  'model': files(
    'model/chip.c',
    'model/commands-tm1624.c',
    'model/commands-tm1650.c',
    'model/pins.c',
  ),
  'lines': files(
    'lines/gpio-find.c',
    'lines/gpio.c',
    'lines/place.c',
    'lines/simulated.c',
    'lines/wire.c',
    gpiod.version().version_compare('>= 2') ? 'lines/gpiod2.c' : 'lines/gpiod1.c',
  ),
  'chip': files(
    'chip/chip.c',
    'chip/keypad.c',
    'chip/msb-first.c',
    'chip/strobe.c',
    'chip/two-wire.c',
  ),
  'wiring': files(
    'wiring/claims.c',
    'wiring/keymap.c',
    'wiring/port.c',
    'wiring/read.c',
    'wiring/wiring.c',
  ),
  'text': files(
    'text/font-read.c',
    'text/font-scripts.c',
    'text/font.c',
    'text/number-find.c',
    'text/number.c',
    'text/text.c',
    'text/window.c',
  ),
  'driver': files(
    'driver/bus.c',
    'driver/commands-tm1624.c',
    'driver/commands-tm1650.c',
    'driver/device.c',
    'driver/panel.c',
  ),
}
lib_sources = []
foreach folder, sources : folders
  lib_sources += sources
endforeach

lib_includes = include_directories('.', 'include')
lib_dependencies = [gpiod, unistring, libm]

# The daemon and the tests link this one, and may use the private headers.
lib_private = static_library('tm16-private', lib_sources,
  include_directories: lib_includes,
  dependencies: lib_dependencies,
  gnu_symbol_visibility: 'hidden',
  pic: true,
)
tm16_dep = declare_dependency(
  link_with: lib_private,
  include_directories: lib_includes,
  dependencies: lib_dependencies,
)

# Nothing loads these. One fails to link if its folder calls anything that is not below it.
below = []
foreach folder, sources : folders
  below += sources
  shared_library('floor-' + folder,
    objects: lib_private.extract_objects(below),
    dependencies: lib_dependencies,
  )
endforeach

# What the daemon and tm16ctl share. It needs only libc, and is no part of libtm16.
shared_dep = declare_dependency(
  link_with: static_library('tm16-shared',
    'api/operations.c',
    'terminal/draw.c',
    'terminal/escapes.c',
    'terminal/face.c',
    'terminal/plain.c',
    'util/clock.c',
    'util/duration.c',
    'util/name.c',
    include_directories: lib_includes,
  ),
  include_directories: lib_includes,
)

lib_public = shared_library('tm16',
  link_whole: lib_private,
  dependencies: lib_dependencies,
  version: meson.project_version(),
  install: true,
)
install_headers('include/tm16.h')

import('pkgconfig').generate(
  name: 'libtm16',
  description: 'Drives Titan Micro LED chips over GPIO lines',
  libraries: ['-L${libdir}', '-ltm16'],
)
