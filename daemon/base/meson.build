sources = files(
  'address.c',
  'alloc.c',
  'args.c',
  'filewriter.c',
  'json-walk.c',
  'json-write.c',
  'json.c',
  'listener.c',
  'lockfree.c',
  'log.c',
  'recurring.c',
  'refusal.c',
  'textfile.c',
  'thread.c',
  'timer.c',
  'wallclock.c',
)

embed = find_program('embed.py')
sources += custom_target(
  input: [demo_conf, '../http/openapi-base.json'],
  output: 'embedded-data.c',
  depfile: 'embedded-data.d',
  command: [embed, '@OUTPUT@', '@DEPFILE@', 'embedded_data', built_in_boards, '@INPUT@'],
)
sources += custom_target(
  input: [web_files, blueprints],
  output: 'embedded-web.c',
  depfile: 'embedded-web.d',
  command: [embed, '@OUTPUT@', '@DEPFILE@', 'embedded_web', '@INPUT@'],
)
