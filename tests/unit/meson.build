cmocka = dependency('cmocka')
unit = static_library('unit', 'unit.c', dependencies: [tm16_dep, cmocka])

suites = {
  'lib': [tm16_dep, ['device', 'sim', 'text', 'wiring']],
  'daemon': [daemon_dep, ['content', 'gestures', 'monitor', 'reading', 'recurring', 'screens', 'values']],
}

helpers = {'reading': ['reader.c', 'sender.c', 'trial.c']}

foreach suite, parts : suites
  foreach name : parts[1]
    program = executable('test-' + name, 'test-@0@.c'.format(name), helpers.get(name, []),
      link_with: unit,
      dependencies: [parts[0], cmocka],
    )
    test(name, program, suite: suite, timeout: 120)
  endforeach
endforeach
