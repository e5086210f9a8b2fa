gimp = dependency('gimp-3.0', version: '>= 3.0.0', include_type: 'system')
gimpui = dependency('gimpui-3.0', include_type: 'system')
gmodule = dependency('gmodule-2.0')

# GIMP's own layout under the prefix: its gimplibdir is LIBDIR/gimp/3.0.
plug_in_dir = get_option('plug-in-dir')
if plug_in_dir == ''
  plug_in_dir = get_option('libdir') / 'gimp' / '3.0' / 'plug-ins'
endif

plug_ins_include = [include_directories('.'), libfill_include]

common = static_library('common',
  'common/arguments.c',
  'common/command.c',
  'common/format.c',
  'common/job-canvas.c',
  'common/job-refine.c',
  'common/job.c',
  'common/output.c',
  'common/plug-in.c',
  'common/progress.c',
  'common/report.c',
  'common/run.c',
  'common/scene.c',
  'common/shared-arguments.c',
  'common/slices.c',
  'common/undo.c',
  'common/write.c',
  include_directories: plug_ins_include,
  dependencies: [gimp, gmodule, math])

dialog = static_library('dialog',
  'dialog/choosers.c',
  'dialog/controls.c',
  'dialog/dialog.c',
  'dialog/export.c',
  'dialog/points.c',
  'dialog/render.c',
  'dialog/status.c',
  'dialog/table.c',
  'dialog/view.c',
  'dialog/worker.c',
  include_directories: plug_ins_include,
  dependencies: [gimpui, gmodule, math])

plug_ins = {
  'region-fill-seed': files('region-fill-seed/seed.c'),
  'region-fill-contour': files('region-fill-contour/contour.c'),
  'region-fill-holes': files('region-fill-holes/holes.c', 'region-fill-holes/cavities.c'),
  'region-fill-outside': files('region-fill-outside/outside.c'),
  'region-fill-flats': files('region-fill-flats/flats.c'),
}

# Windows gives a program its path in UTF-8 only if its manifest asks for that.
manifest = []
if host_machine.system() == 'windows'
  manifest = import('windows').compile_resources('windows.rc', depend_files: 'windows.manifest')
endif

plug_in_folders = []
built = []

foreach name, sources : plug_ins
  folder = plug_in_dir / name
  plug_in_folders += folder

  # The dialog module uses the executable's own copy of libfill and of the common code.
  program = executable(name, sources, manifest,
                       include_directories: plug_ins_include,
                       link_whole: [common, libfill_archive],
                       dependencies: [gimp, gmodule, math],
                       export_dynamic: true,
                       win_subsystem: 'windows',
                       install: true, install_dir: folder)

  module = shared_module(name + '-dialog',
                         name_prefix: '',
                         link_whole: dialog,
                         link_with: program,
                         dependencies: [gimpui, math],
                         install: true, install_dir: folder, install_mode: 'rw-r--r--')

  built += [program, module]
endforeach
