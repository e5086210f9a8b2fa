subdir('libfill')
