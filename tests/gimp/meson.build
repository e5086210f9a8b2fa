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

# Each file gets a GIMP of its own, so that all cores are used. The slow ones start first.
foreach name, priority : {
  'any_image': 2, 'automatic': 1, 'batch': 3, 'cases': 1, 'cavities': 1, 'contract': 0,
  'examples': 3, 'filters': 1, 'finding': 1, 'flats': 0, 'formats': 3, 'kept': 3, 'lasso': 0,
  'limits': 0, 'line_art': 1, 'long_files': 3, 'measuring': 1, 'merged': 0,
  'numbers': 0, 'objects': 2, 'paint': 1, 'read_back': 3, 'saved': 0, 'scribbles': 0,
  'seed': 1, 'spoiled': 0,
}
  test(name, run_in_gimp, args: [in_gimp, here / 'batch' / f'test_@name@.py'], depends: ready,
       suite: name in ['cases', 'contract', 'saved'] ? ['gimp', 'quick'] : 'gimp',
       timeout: 1200, priority: priority)
endforeach

test('runner', run_in_gimp, args: [in_gimp, here / 'batch' / 'test_runner.py'],
     env: {'REGION_FILL_RUNNER': runner.full_path(), 'PYTHONPATH': python_path},
     depends: [ready, runner], suite: ['gimp', 'quick'], timeout: 1200)

foreach name : ['coloring', 'counting', 'dialogs', 'undo']
  test(name, with_desktop,
       args: [run_in_gimp.full_path(), '--gui', in_gimp, here / 'gui' / f'test_@name@.py'],
       depends: ready, suite: 'gimp', timeout: 1200, priority: 2)
endforeach

foreach language : ['de_DE', 'fr_FR']
  test(language, with_desktop,
       args: ['--locale', language, run_in_gimp.full_path(), '--gui', in_gimp, here / 'translated'],
       depends: ready, suite: 'gimp', timeout: 600)
endforeach
