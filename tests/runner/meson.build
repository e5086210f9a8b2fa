runner_sources = files('arguments.c', 'arrays.c', 'main.c', 'steps.c')

runner = executable('runner', runner_sources, include_directories: plug_ins_include,
                    link_with: commands, dependencies: libfill, build_by_default: false)

runner_sanitized = executable('runner-sanitized', runner_sources,
                              include_directories: plug_ins_include, link_with: commands,
                              dependencies: libfill_sanitized, build_by_default: false)

runner_threads = executable('runner-sanitized-threads', runner_sources,
                            include_directories: plug_ins_include, link_with: commands,
                            dependencies: libfill_threads, build_by_default: false)
