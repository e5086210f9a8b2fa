in_gimp = [meson.project_build_root(), files('main.py')]
here = meson.current_source_dir()
with_desktop = find_program('with-desktop')

keep_babl = shared_module('keep-babl', 'keep-babl.c', dependencies: gegl, build_by_default: false)
warm = custom_target('warm-up', output: 'warm-up.log', capture: true,
                     command: [find_program('warm-up'), meson.project_build_root(), keep_babl])
ready = [built, warm]

# The tests of Live Color run with meddler.c, which also watches it for calls at a wrong moment.
meddler = shared_module('meddler', 'meddler.c', c_args: '-D_GNU_SOURCE', build_by_default: false,
                        dependencies: [gegl, dependency('dl', required: false)])
# Freed memory is overwritten at once, so that any use of it shows.
meddled = {'REGION_FILL_PRELOAD': meddler.full_path(),
           'GLIBC_TUNABLES': 'glibc.malloc.perturb=165:glibc.malloc.tcache_count=0'}

foreach name : ['host', 'live', 'live_mishaps', 'live_next', 'menus']
  test(name, run_in_gimp, args: [in_gimp, here / 'batch' / f'test_@name@.py'],
       env: meddled, depends: [ready, meddler], suite: 'gimp', timeout: 1200, priority: 2)
endforeach

foreach name : ['canvas', 'menus_by_hand']
  test(name, with_desktop,
       args: [run_in_gimp.full_path(), '--gui', in_gimp, here / 'gui' / f'test_@name@.py'],
       env: meddled, depends: [ready, meddler], suite: 'gimp', timeout: 1200, priority: 2)
endforeach

# A slow file gets a GIMP of its own, so that all cores are used. The slowest start first.
foreach name, priority : {
  'any_image': 2, 'batch': 3, 'examples': 3, 'filters': 1, 'formats': 3, 'kept': 3, 'line_art': 1,
  'long_files': 3, 'measuring': 1, 'objects': 2, 'paint': 1, 'read_back': 3, 'seed': 1,
}
  test(name, run_in_gimp, args: [in_gimp, here / 'batch' / f'test_@name@.py'],
       depends: ready, suite: 'gimp', timeout: 1200, priority: priority)
endforeach

# The short ones share a GIMP.
foreach name, files : {
  'basics': ['cases', 'contract', 'runner', 'saved'],
  'options': ['automatic', 'cavities', 'finding', 'flats', 'lasso', 'merged', 'numbers', 'scribbles',
              'spoiled'],
}
  paths = []
  foreach file : files
    paths += here / 'batch' / f'test_@file@.py'
  endforeach
  test(name, run_in_gimp, args: [in_gimp, paths], depends: [ready, runner],
       env: {'REGION_FILL_RUNNER': runner.full_path(), 'PYTHONPATH': python_path},
       suite: name == 'basics' ? ['gimp', 'quick'] : 'gimp', timeout: 1200, priority: 1)
endforeach

# Memory must be enough with babl's tables and GEGL's blocks of tiles too.
test('limits', find_program('env'),
     args: ['-u', 'BABL_LUT', '-u', 'GEGL_TILE_ALLOC', run_in_gimp.full_path(), in_gimp,
            here / 'batch' / 'test_limits.py'],
     depends: ready, suite: 'gimp', timeout: 1200)

foreach name : ['coloring', 'counting', 'dialogs', 'thumbnails', 'undo']
  test(name, with_desktop,
       args: [run_in_gimp.full_path(), '--gui', in_gimp, here / 'gui' / f'test_@name@.py'],
       depends: ready, suite: 'gimp', timeout: 1200, priority: 2)
endforeach

foreach language : ['de_DE', 'fr_FR']
  test(language, with_desktop,
       args: ['--locale', language, run_in_gimp.full_path(), '--gui', in_gimp, here / 'translated'],
       depends: ready, suite: 'gimp', timeout: 600)
endforeach
