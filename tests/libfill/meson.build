# Each test runs twice: whole, on the library as it ships, and quickly under ASan and UBSan.
tiers = {'x86_64': ['c', 'sse2', 'avx2'], 'aarch64': ['c', 'neon']}.get(host_machine.cpu_family(), ['c'])

helpers = {
  'contours': 'grid.c',
  'flood': 'grid.c',
  'gap': 'grid.c',
  'kernels': [],
  'mishaps': [],
  'pixels': 'grid.c',
  'run': [],
  'scribbles': [],
  'text': 'fuzz-text.c',
}

foreach name, helper : helpers
  foreach variant, library : {'whole': libfill, 'sanitized': libfill_sanitized}
    program = executable(f'test-@name@-@variant@', f'test-@name@.c', helper,
                         dependencies: library, build_by_default: false)
    mode = name == 'kernels' ? [] : ['-m', {'whole': 'slow', 'sanitized': 'quick'}[variant]]

    foreach tier : name == 'pixels' ? tiers : [tiers[-1]]
      test(f'@name@-@variant@-@tier@', program, args: mode, env: {'REGION_FILL_CPU': tier},
           suite: variant == 'sanitized' ? ['libfill', 'quick'] : 'libfill', timeout: 900)
    endforeach
  endforeach
endforeach

# This one needs the sanitizer, which tells it of every allocation.
wrapped = ['g_try_malloc', 'g_try_malloc0', 'g_try_malloc_n', 'g_try_malloc0_n', 'g_try_realloc_n',
           'qsort', 'g_get_num_processors']
test('aborts',
     executable('test-aborts', 'test-aborts.c', dependencies: libfill_sanitized,
                link_args: '-Wl,--wrap=' + ',--wrap='.join(wrapped), build_by_default: false),
     suite: 'libfill', timeout: 900)

test('cross', find_program('cross'), suite: 'libfill', timeout: 300)

# These are pytest files, which call libfill through the runner.
python_path = ':'.join([meson.project_source_root() / 'tools',
                        meson.project_source_root() / 'tests' / 'common',
                        meson.project_source_root() / 'tests' / 'runner'])

test('guesses', python,
     args: [pytest, files('test_automatic.py', 'test_contest.py', 'test_finding.py', 'test_marks.py',
                          'test_matte.py', 'test_pencil.py', 'test_refill.py', 'test_spreading.py')],
     env: {'PYTHONPATH': python_path, 'REGION_FILL_RUNNER': runner_sanitized.full_path()},
     depends: runner_sanitized, suite: ['libfill', 'quick'], timeout: 900)

test('same_pixels', python, args: [pytest, files('test_same_pixels.py', 'test_workers.py')],
     env: {'PYTHONPATH': python_path, 'REGION_FILL_RUNNER': runner.full_path(),
           'REGION_FILL_TSAN_RUNNER': runner_threads.full_path()},
     depends: [runner, runner_threads], suite: ['libfill', 'quick'], timeout: 900)

test('gauge', python, args: [pytest, files('../quality/test_gauge.py')],
     env: {'PYTHONPATH': python_path, 'REGION_FILL_RUNNER': runner.full_path(),
           'REGION_FILL_BUILD': meson.project_build_root()},
     depends: runner, suite: 'libfill', timeout: 900)
