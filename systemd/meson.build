# systemd and udev look in lib/ under both /usr and /usr/local, whatever libdir is.
configure_file(
  input: 'tm16d.service.in',
  output: 'tm16d.service',
  configuration: { 'bindir': get_option('prefix') / get_option('bindir') },
  install_dir: 'lib/systemd/system',
)
install_data('tm16d.sysusers', rename: 'tm16d.conf', install_dir: 'lib/sysusers.d')
install_data('60-tm16d.rules', install_dir: 'lib/udev/rules.d')
