gimp = dependency('gimp-3.0', version: '>= 3.0.0', include_type: 'system')
gimpui = dependency('gimpui-3.0', include_type: 'system')
gmodule = dependency('gmodule-2.0')

# GIMP's own layout under the prefix: its gimplibdir is LIBDIR/gimp/3.0.
plug_in_dir = get_option('plug-in-dir')
if plug_in_dir == ''
  plug_in_dir = get_option('libdir') / 'gimp' / '3.0' / 'plug-ins'
endif

plug_ins_include = [include_directories('.'), libfill_include]

commands = static_library('commands',
  'commands/cavities.c',
  'commands/command.c',
  'commands/contour.c',
  'commands/flats.c',
  'commands/holes.c',
  'commands/lasso.c',
  'commands/outside.c',
  'commands/seed.c',
  'commands/shared.c',
  include_directories: plug_ins_include,
  dependencies: glib,
  pic: true)

host = static_library('host',
  'gimp/call.c',
  'gimp/canvas.c',
  'gimp/config.c',
  'gimp/flats.c',
  'gimp/format.c',
  'gimp/host.c',
  'gimp/output.c',
  'gimp/paints.c',
  'gimp/plug-in.c',
  'gimp/procedure.c',
  'gimp/progress.c',
  'gimp/report.c',
  'gimp/scene.c',
  'gimp/slices.c',
  'gimp/undo.c',
  'gimp/write.c',
  include_directories: plug_ins_include,
  dependencies: [gimp, gmodule, math])

dialog = static_library('dialog',
  'dialog/apply.c',
  'dialog/choosers.c',
  'dialog/controls.c',
  'dialog/dialog.c',
  'dialog/easel.c',
  'dialog/export.c',
  'dialog/input.c',
  'dialog/layers.c',
  'dialog/notice.c',
  'dialog/points.c',
  'dialog/render.c',
  'dialog/scribbles.c',
  'dialog/seeds.c',
  'dialog/settings.c',
  'dialog/state.c',
  'dialog/status.c',
  'dialog/swatches.c',
  'dialog/table.c',
  'dialog/view.c',
  'dialog/window.c',
  'dialog/worker.c',
  include_directories: plug_ins_include,
  dependencies: [gimpui, gmodule, math])

plug_ins = ['seed', 'contour', 'holes', 'outside', 'flats']

# Windows gives a program its path in UTF-8 only if its manifest asks for that.
manifest = []
if host_machine.system() == 'windows'
  manifest = import('windows').compile_resources('windows.rc', depend_files: 'windows.manifest')
endif

plug_in_folders = []
built = []

foreach command : plug_ins
  name = 'region-fill-' + command
  folder = plug_in_dir / name
  plug_in_folders += folder

  # The dialog module uses the executable's own copy of libfill and of the host code.
  program = executable(name, name / 'main.c', manifest,
                       include_directories: plug_ins_include,
                       link_whole: [host, commands, libfill_archive],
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
