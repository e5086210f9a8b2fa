jobs = shared_module('bench-jobs', 'finding.c', 'jobs.c', 'measuring.c', 'scribbles.c',
                     c_args: cc.get_supported_arguments('-march=native'),
                     dependencies: [libfill, gmodule], build_by_default: false)

baseline = executable('region-fill-baseline', 'baseline.c',
                      dependencies: gimp, build_by_default: false)

foreach name : ['library', 'scribbles', 'finding']
  benchmark(name, python, args: [files(f'@name@.py'), jobs], timeout: 0, verbose: true,
            env: {'PYTHONPATH': python_path + ':' + meson.project_source_root() / 'tests' / 'quality',
                  'PYTHONDONTWRITEBYTECODE': '1'})
endforeach

benchmark('batch', run_in_gimp, args: [meson.project_build_root(), files('batch.py')],
          depends: built, timeout: 0, verbose: true)

benchmark('measuring', run_in_gimp, args: [meson.project_build_root(), files('measuring.py'), jobs],
          depends: built, timeout: 0, verbose: true)

benchmark('calls', run_in_gimp, args: [meson.project_build_root(), files('calls.py')],
          env: {'REGION_FILL_EXTRA_PLUG_IN': baseline.full_path()}, depends: [baseline, built],
          timeout: 0, verbose: true)

foreach name : ['preview', 'live']
  benchmark(name, run_in_gimp, args: ['--gui', meson.project_build_root(), files(f'@name@.py')],
            depends: built, timeout: 0, verbose: true)
endforeach
