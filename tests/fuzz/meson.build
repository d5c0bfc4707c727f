# With -Dfuzz=true these are libFuzzer programs; otherwise tests that replay the corpus.
fuzzing = get_option('fuzz')
fuzz_support = static_library('fuzz', 'fuzz.c', fuzzing ? [] : 'replay.c', dependencies: daemon_dep)

foreach name : ['config', 'operation', 'socket', 'state', 'text']
  program = executable('fuzz-' + name, 'fuzz-@0@.c'.format(name),
    link_whole: fuzz_support,
    link_args: fuzzing ? '-fsanitize=fuzzer' : [],
    dependencies: daemon_dep,
  )
  if not fuzzing
    test('corpus-' + name, program, args: meson.current_source_dir() / 'corpus' / name, suite: 'fuzz')
  endif
endforeach
