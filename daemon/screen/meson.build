sources = files(
  'animation.c',
  'clock.c',
  'content.c',
  'countdown.c',
  'kinds.c',
  'layout.c',
  'number.c',
  'reading.c',
  'screens.c',
  'scroll.c',
  'still.c',
  'text.c',
)
