executable('bare-loop', 'bare-loop.c',
  c_args: '-DGPIOD_MAJOR=' + gpiod.version().split('.')[0],
  dependencies: gpiod,
)

executable('null-http', 'null-http.c',
  dependencies: daemon_dependencies,
  override_options: 'b_asneeded=false',
)

executable('writes', 'writes.c', dependencies: stage_dep)
