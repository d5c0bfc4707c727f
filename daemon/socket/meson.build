sources = files(
  'session.c',
  'socket.c',
)
