# Each test runs twice: whole, on the library as it ships, and quickly under ASan and UBSan.
sanitize = ['-fsanitize=address,undefined', '-fno-sanitize-recover=all', '-g', '-O1']

sanitized_avx2 = []
if avx2_sources.length() > 0
  sanitized_avx2 = static_library('fill-avx2-sanitized', avx2_sources,
                                  c_args: ['-mavx2', sanitize], build_by_default: false)
endif

libfill_sanitized = declare_dependency(
  link_with: static_library('fill-sanitized', libfill_sources, link_whole: sanitized_avx2,
                            c_args: sanitize, include_directories: libfill_include,
                            dependencies: glib, build_by_default: false),
  include_directories: libfill_include,
  compile_args: sanitize,
  link_args: sanitize,
  dependencies: [glib, math])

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
           suite: 'libfill', timeout: 900)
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
