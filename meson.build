project('tm16d', 'c',
  version: '0.2.0',
  license: 'MIT',
  meson_version: '>= 1.0.0',
  default_options: [
    'buildtype=debugoptimized',
    'c_std=c11',
    'sysconfdir=/etc',
    'warning_level=2',
    'werror=true',
  ],
)

cc = meson.get_compiler('c')

add_project_arguments(
  '-D_GNU_SOURCE',
  '-DTM16D_VERSION="@0@"'.format(meson.project_version()),
  cc.get_supported_arguments(
    '-Wformat=2',
    '-Wmissing-prototypes',
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wundef',
    '-Wvla',
    '-Wwrite-strings',
    # Callbacks have fixed signatures, and tables leave their zero fields out.
    '-Wno-unused-parameter',
    '-Wno-missing-field-initializers',
  ),
  language: 'c',
)

config_dir = get_option('prefix') / get_option('sysconfdir') / 'tm16d'

jansson = dependency('jansson', version: '>= 2.14')
libm = cc.find_library('m')
check_floors = find_program('lib/floors.py')

subdir('conf')
subdir('lib')
subdir('clients')
subdir('daemon')
subdir('systemd')
subdir('docs')
if get_option('tests')
  subdir('tests')
endif
