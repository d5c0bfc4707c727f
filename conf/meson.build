boards = files(
  'boards/led-and-key.ini',
  'boards/qyf-tm1638.ini',
  'boards/tm1637-4digit.ini',
  'boards/tm1637-6digit.ini',
  'boards/tm1637-clock.ini',
  'boards/tm1640-16digit.ini',
  'boards/tm1640-16x8.ini',
)
built_in_conf = [boards, files('demo.conf')]

# The daemon has them built in. These copies are there to be read, and to start new ones from.
install_data(boards, install_dir: get_option('datadir') / 'tm16d' / 'boards')

meson.add_install_script('install-config.sh', files('tm16d.conf'), config_dir)
