sources = files(
  'access.c',
  'broker.c',
  'claims.c',
  'connection.c',
  'hass-controls.c',
  'hass-discovery.c',
  'hass.c',
  'link.c',
  'message.c',
  'mqtt.c',
  'request.c',
  'retained.c',
)
if not mosquitto.found()
  sources = files('none.c')
endif
