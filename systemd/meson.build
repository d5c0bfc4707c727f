# systemd and udev look in lib/ under both /usr and /usr/local, whatever libdir is.
foreach unit : ['tm16d.service', 'tm16d-actions.service']
  configure_file(
    input: unit + '.in',
    output: unit,
    configuration: {
      'bindir': get_option('prefix') / get_option('bindir'),
      'configdir': config_dir,
    },
    install_dir: 'lib/systemd/system',
  )
endforeach
install_emptydir(config_dir / 'actions', install_mode: 'rwxr-xr-x')
install_data('tm16d.sysusers', rename: 'tm16d.conf', install_dir: 'lib/sysusers.d')
install_data('55-tm16d.rules', install_dir: 'lib/udev/rules.d')
