sources = files(
  'access.c',
  'connections.c',
  'hooks.c',
  'http.c',
  'last-word.c',
  'metrics.c',
  'openapi.c',
  'pages.c',
  'response.c',
  'routes.c',
  'stream.c',
  'turns.c',
)
