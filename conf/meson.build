built_in_boards = meson.current_source_dir() / 'boards'
demo_conf = files('demo.conf')

# The daemon has the boards built in. These copies are there to be read, and to start new ones from.
install_subdir('boards', install_dir: get_option('datadir') / 'tm16d')

# The daemon serves these too, so that Home Assistant can import them from it.
blueprints = files('blueprints/tm16d-alert.yaml', 'blueprints/tm16d-sensor.yaml')
install_data(blueprints, install_dir: get_option('datadir') / 'tm16d/blueprints')

meson.add_install_script('install-config.sh', files('tm16d.conf'), config_dir)
