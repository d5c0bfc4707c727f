cmocka = dependency('cmocka')
unit = static_library('unit', 'unit.c', dependencies: [tm16_dep, cmocka])

# The daemon on a clock that the program sets. stage.c stands in for these functions.
stage_link_args = []
foreach name : ['clock_gettime', '__clock_gettime64', 'tm16_clock_wait', 'timer_init',
                'timer_finish', 'timer_set', 'fsync', 'file_writer_is_done']
  stage_link_args += '-Wl,--wrap=' + name
endforeach
stage_dep = declare_dependency(
  sources: files('stage.c'),
  include_directories: '.',
  link_args: stage_link_args,
  dependencies: daemon_dep,
)

suites = {
  'lib': [tm16_dep, ['device', 'sim', 'text', 'wiring']],
  'daemon': [daemon_dep, ['content', 'gestures', 'monitor', 'reading', 'recurring', 'screens', 'values']],
  'time': [stage_dep, ['labels', 'model', 'pace']],
}

helpers = {'reading': ['reader.c', 'sender.c', 'trial.c'], 'model': ['model.c', 'model-check.c']}

foreach suite, parts : suites
  foreach name : parts[1]
    program = executable('test-' + name, 'test-@0@.c'.format(name), helpers.get(name, []),
      link_with: unit,
      dependencies: [parts[0], cmocka],
    )
    test(name, program, suite: suite, timeout: 120)
  endforeach
endforeach
