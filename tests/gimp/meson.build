in_gimp = [meson.project_build_root(), files('main.py')]

test('batch', run_in_gimp, args: [in_gimp, meson.current_source_dir() / 'batch'],
     depends: built, suite: 'gimp', timeout: 1800, priority: 1)

# These wait on windows with deadlines, so nothing else runs beside them.
test('dialogs', find_program('with-desktop'),
     args: [run_in_gimp.full_path(), '--gui', in_gimp, meson.current_source_dir() / 'gui'],
     depends: built, suite: 'gimp', timeout: 1800, is_parallel: false)

foreach language : ['de_DE', 'fr_FR']
  test(language, find_program('with-desktop'),
       args: ['--locale', language, run_in_gimp.full_path(), '--gui', in_gimp,
              meson.current_source_dir() / 'translated'],
       depends: built, suite: 'gimp', timeout: 600, is_parallel: false)
endforeach
