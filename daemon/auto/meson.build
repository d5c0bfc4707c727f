sources = files(
  'bindings.c',
  'greetings.c',
  'pace.c',
  'snapshot.c',
  'state-file.c',
  'store.c',
  'written.c',
)
