sources = files(
  'access.c',
  'connections.c',
  'hooks.c',
  'http.c',
  'metrics.c',
  'openapi.c',
  'pages.c',
  'response.c',
  'routes.c',
  'stream.c',
)
