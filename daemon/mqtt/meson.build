sources = files(
  'access.c',
  'broker.c',
  'claims.c',
  'hass-controls.c',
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
