built_in_boards = meson.current_source_dir() / 'boards'
demo_conf = files('demo.conf')

# The daemon has the boards built in. These copies are there to be read, and to start new ones from.
install_subdir('boards', install_dir: get_option('datadir') / 'tm16d')

meson.add_install_script('install-config.sh', files('tm16d.conf'), config_dir)
