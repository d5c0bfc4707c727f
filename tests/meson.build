subdir('unit')
subdir('standin')
