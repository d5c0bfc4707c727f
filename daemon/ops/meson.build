sources = files(
  'charset.c',
  'check.c',
  'control.c',
  'convert.c',
  'draw.c',
  'ops.c',
  'payload-form.c',
  'payload-mistake.c',
  'payload-type.c',
  'payload.c',
  'query.c',
  'trace.c',
)
