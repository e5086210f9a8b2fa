hosting = [command_sources, buffer_sources, filter_sources]
wrapped = ['-Wl,--wrap=g_try_malloc0_n,--wrap=g_try_realloc_n',
           '-Wl,--wrap=gegl_node_blit_buffer,--wrap=gegl_buffer_copy']
# GEGL would otherwise take the memory for its tiles in large pieces, whatever the image's size.
environment = {'GEGL_TILE_ALLOC': '0', 'GEGL_THREADS': '2', 'GEGL_SWAP': 'RAM', 'GEGL_USE_OPENCL': 'no',
               'TSAN_OPTIONS': 'halt_on_error=1 ignore_noninstrumented_modules=1'}

test('filters-sanitized',
     executable('test-filters-sanitized', 'test-filters.c', hosting,
                include_directories: plug_ins_include, link_args: wrapped,
                dependencies: [libfill_sanitized, gegl, gmodule], build_by_default: false),
     env: environment, suite: 'gegl', timeout: 900, priority: 2)

test('filters-threads',
     executable('test-filters-sanitized-threads', 'test-filters.c', 'tsan.c', hosting,
                include_directories: plug_ins_include,
                link_args: [wrapped, '-Wl,--wrap=gegl_parallel_distribute'],
                dependencies: [libfill_threads, gegl, gmodule], build_by_default: false),
     args: ['-p', '/threads', '-p', '/edits/region-fill:scribbles'], env: environment, suite: 'gegl',
     timeout: 900)

# tools/windows/test runs this one, which has no sanitizer. The linker can wrap GLib's allocations
# only if they are not declared as imports.
if host_machine.system() == 'windows'
  executable('test-filters', 'test-filters.c', hosting, libfill_sources,
             include_directories: plug_ins_include, c_args: ['-DGLIB_STATIC_COMPILATION', '-O1'],
             link_with: avx2, link_args: wrapped,
             dependencies: [gegl, gmodule, math, dependency('threads')], build_by_default: false)
endif
