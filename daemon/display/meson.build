sources = files(
  'buses.c',
  'display.c',
  'displays.c',
  'draw.c',
  'events.c',
  'gestures.c',
  'output.c',
  'reports.c',
  'state.c',
  'switches.c',
)
