gpiod = dependency('libgpiod', version: '>= 1.6')
unistring = cc.find_library('unistring', has_headers: 'unistr.h')

# These need only libc, so tm16ctl compiles them in.
lib_standalone = files('duration.c', 'escapes.c')

lib_sources = lib_standalone + files(
  'bus.c',
  'chip.c',
  'claims.c',
  'clock.c',
  'device.c',
  'fold.c',
  'font-read.c',
  'font-scripts.c',
  'font.c',
  'gpio-find.c',
  gpiod.version().version_compare('>= 2') ? 'gpiod2.c' : 'gpiod1.c',
  'keymap.c',
  'lines-gpio.c',
  'lines-sim.c',
  'number-find.c',
  'number-fit.c',
  'panel.c',
  'parse.c',
  'port.c',
  'protocol-strobe.c',
  'protocol-two-wire.c',
  'settings.c',
  'sim-chip.c',
  'sim-pins.c',
  'text.c',
  'util.c',
  'window.c',
  'wire.c',
  'wiring-read.c',
  'wiring.c',
)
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

lib_public = shared_library('tm16',
  link_whole: lib_private,
  dependencies: lib_dependencies,
  version: '0.1.0',
  install: true,
)
install_headers('include/tm16.h')

import('pkgconfig').generate(
  name: 'libtm16',
  description: 'Drives Titan Micro LED chips over GPIO lines',
  libraries: ['-L${libdir}', '-ltm16'],
)
