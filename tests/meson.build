subdir('unit')
subdir('standin')
subdir('bench')
subdir('fuzz')
