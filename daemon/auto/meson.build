sources = files(
  'bindings.c',
  'greetings.c',
  'snapshot.c',
  'store.c',
  'written.c',
)
