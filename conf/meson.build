built_in_conf = files('demo.conf')

meson.add_install_script('install-config.sh', files('tm16d.conf'), config_dir)
