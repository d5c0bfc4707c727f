sources = files(
  'broker.c',
  'hass-discovery.c',
  'hass.c',
  'link.c',
  'mqtt.c',
  'request.c',
  'retained.c',
)
if not mosquitto.found()
  sources = files('none.c')
endif
