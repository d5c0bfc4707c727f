sources = files(
  'board.c',
  'config.c',
  'display.c',
  'errors.c',
  'hints.c',
  'inifile.c',
  'mqtt.c',
  'night.c',
  'origins.c',
  'quotes.c',
  'section.c',
  'values.c',
)
