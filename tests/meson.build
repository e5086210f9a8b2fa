run_in_gimp = find_program('../tools/run-in-gimp')

subdir('libfill')
subdir('gegl')
subdir('gimp')
subdir('bench')

test('layers', python, args: [files('layers.py'), libfill_archive, commands, buffers, filters, host, dialog],
     suite: 'libfill')

test('packages', python,
     args: ['-B', '-m', 'pytest', '-q', '-p', 'no:cacheprovider', meson.current_source_dir() / 'ship'],
     suite: 'ship', timeout: 1800, priority: 4)
