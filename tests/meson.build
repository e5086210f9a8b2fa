run_in_gimp = find_program('../tools/run-in-gimp')

pytest = ['-B', '-m', 'pytest', '-q', '-p', 'no:cacheprovider', '--tb=short']

# GIMP asks all its plug-ins anew in any language but that of gimp/warm-up. Each process that uses
# babl would spend a second on timing its lookup tables, which change no pixel.
# Meson has all new memory overwritten, which takes long for the large blocks that GEGL reserves for
# tiles, so tiles are allocated one by one.
add_test_setup('usual', is_default: true,
               env: {'LANGUAGE': 'en', 'LC_ALL': 'C.UTF-8', 'BABL_LUT': '0', 'GEGL_TILE_ALLOC': '0'})
# The benchmarks run babl and GEGL as users do.
add_test_setup('plain')

subdir('sanitizers')
subdir('runner')
subdir('libfill')
subdir('gegl')
subdir('gimp')
subdir('bench')

test('layers', python, args: [files('layers.py'), libfill_archive, commands, buffers, filters, host, dialog],
     suite: ['libfill', 'quick'])

test('packages', python, args: [pytest, meson.current_source_dir() / 'ship'],
     suite: 'ship', timeout: 1800, priority: 4)
