scdoc = find_program('scdoc', required: get_option('man'), native: true)

if scdoc.found()
  foreach page : ['tm16ctl.1', 'tm16d.conf.5', 'tm16d.8']
    custom_target(
      input: 'man' / page + '.scd',
      output: page,
      command: scdoc,
      feed: true,
      capture: true,
      install: true,
      install_dir: get_option('mandir') / 'man' + page.split('.')[-1],
    )
  endforeach
endif

install_subdir('.',
  exclude_directories: 'man',
  exclude_files: 'meson.build',
  strip_directory: true,
  install_dir: get_option('datadir') / 'doc' / 'tm16d',
)
