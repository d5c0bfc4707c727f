subdir('unit')
subdir('standin')
subdir('bench')
