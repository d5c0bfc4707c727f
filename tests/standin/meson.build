# Never instrumented: one library serves every kind of build, and ThreadSanitizer must not take
# the stand-in's atomics for synchronisation that the daemon has.
shared_module('standin',
  'devices.c', 'files.c', 'ioctl.c', 'requests.c', 'uapi1.c', 'uapi2.c', 'wires.c',
  dependencies: cc.find_library('dl', required: false),
  gnu_symbol_visibility: 'hidden',
  # files.c defines both the plain and the large-file form of each function it replaces.
  c_args: ['-U_FILE_OFFSET_BITS', '-U_TIME_BITS', '-U_FORTIFY_SOURCE'],
  override_options: ['b_sanitize=none', 'optimization=2'],
)

foreach name : ['allocations', 'wallclock']
  shared_module(name, name + '.c',
    dependencies: cc.find_library('dl', required: false),
    override_options: ['b_sanitize=none'],
  )
endforeach
