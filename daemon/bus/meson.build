sources = files(
  'monitor.c',
  'realtime.c',
  'trace.c',
  'worker.c',
)
