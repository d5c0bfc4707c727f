sources = files(
  'animation.c',
  'clock.c',
  'content.c',
  'countdown.c',
  'kinds.c',
  'label.c',
  'layout.c',
  'number.c',
  'screens.c',
  'scroll.c',
  'still.c',
  'text.c',
)
