sources = files(
  'address.c',
  'alloc.c',
  'args.c',
  'filewriter.c',
  'json-write.c',
  'json.c',
  'listener.c',
  'lockfree.c',
  'log.c',
  'refusal.c',
  'textfile.c',
  'thread.c',
  'timer.c',
  'wallclock.c',
)

embed = find_program('embed.py')
sources += custom_target(
  input: [built_in_conf, '../http/openapi-base.json'],
  output: 'embedded-data.c',
  command: [embed, '@OUTPUT@', 'embedded_data', '@INPUT@'],
)
sources += custom_target(
  input: web_files,
  output: 'embedded-web.c',
  command: [embed, '@OUTPUT@', 'embedded_web', '@INPUT@'],
)
