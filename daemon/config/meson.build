sources = files(
  'board.c',
  'config.c',
  'display.c',
  'inifile.c',
  'mqtt.c',
  'night.c',
  'quotes.c',
  'values.c',
)
