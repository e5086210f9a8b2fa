in_gimp = [meson.project_build_root(), files('main.py')]
here = meson.current_source_dir()
with_desktop = find_program('with-desktop')

# The tests of Live Color run with meddler.c, which also watches it for calls at a wrong moment.
meddler = shared_module('meddler', 'meddler.c', c_args: '-D_GNU_SOURCE', build_by_default: false,
                        dependencies: [gegl, dependency('dl', required: false)])
# Freed memory is overwritten at once, so that any use of it shows.
meddled = {'REGION_FILL_PRELOAD': meddler.full_path(),
           'GLIBC_TUNABLES': 'glibc.malloc.perturb=165:glibc.malloc.tcache_count=0'}

foreach name : ['host', 'live', 'live_mishaps', 'live_next', 'menus']
  test(name, run_in_gimp, args: [in_gimp, here / 'batch' / f'test_@name@.py'],
       env: meddled, depends: [built, meddler], suite: 'gimp', timeout: 1200, priority: 2)
endforeach

foreach name : ['canvas', 'menus_by_hand']
  test(name, with_desktop,
       args: [run_in_gimp.full_path(), '--gui', in_gimp, here / 'gui' / f'test_@name@.py'],
       env: meddled, depends: [built, meddler], suite: 'gimp', timeout: 1200, priority: 2)
endforeach

# Each file gets a GIMP of its own, so that all cores are used. The slow ones start first.
foreach name, priority : {
  'any_image': 2, 'automatic': 1, 'batch': 3, 'cases': 1, 'cavities': 1, 'contract': 0,
  'examples': 3, 'filters': 1, 'finding': 1, 'flats': 0, 'formats': 3, 'kept': 3, 'lasso': 0,
  'limits': 0, 'line_art': 1, 'long_files': 3, 'matte': 0, 'measuring': 1, 'merged': 0,
  'numbers': 0, 'objects': 2, 'paint': 1, 'read_back': 3, 'refill': 1, 'saved': 0, 'scribbles': 0,
  'seed': 1, 'spoiled': 0,
}
  test(name, run_in_gimp, args: [in_gimp, here / 'batch' / f'test_@name@.py'],
       depends: built, suite: 'gimp', timeout: 1200, priority: priority)
endforeach

foreach name : ['coloring', 'counting', 'dialogs', 'undo']
  test(name, with_desktop,
       args: [run_in_gimp.full_path(), '--gui', in_gimp, here / 'gui' / f'test_@name@.py'],
       depends: built, suite: 'gimp', timeout: 1200, priority: 2)
endforeach

foreach language : ['de_DE', 'fr_FR']
  test(language, with_desktop,
       args: ['--locale', language, run_in_gimp.full_path(), '--gui', in_gimp, here / 'translated'],
       depends: built, suite: 'gimp', timeout: 600)
endforeach
