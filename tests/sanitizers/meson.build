# libfill is built twice more, with its invariants asserted: under ASan and UBSan, and under TSan.
checked = ['-DFILL_ASSERTS', '-g', '-O1']
sanitize = ['-fsanitize=address,undefined', '-fno-sanitize-recover=all', checked]
threads = ['-fsanitize=thread', checked]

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

tsan_wrapped = ['g_mutex_lock', 'g_mutex_unlock', 'g_rec_mutex_lock', 'g_rec_mutex_unlock',
                'g_async_queue_push', 'g_async_queue_pop', 'g_get_num_processors']

libfill_threads = declare_dependency(
  link_with: static_library('fill-sanitized-threads', libfill_sources, link_whole: avx2,
                            c_args: threads, include_directories: libfill_include,
                            dependencies: glib, build_by_default: false),
  sources: files('tsan.c'),
  include_directories: [libfill_include, include_directories('.')],
  compile_args: threads,
  link_args: [threads, '-Wl,--wrap=' + ',--wrap='.join(tsan_wrapped)],
  dependencies: [glib, math])
