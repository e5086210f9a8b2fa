gimp = dependency('gimp-3.0', version: '>= 3.0.0', include_type: 'system')
gimpui = dependency('gimpui-3.0', include_type: 'system')
gegl = dependency('gegl-0.4', include_type: 'system')
gmodule = dependency('gmodule-2.0')

# GIMP's own layout under the prefix: its gimplibdir is LIBDIR/gimp/3.0.
plug_in_dir = get_option('plug-in-dir')
if plug_in_dir == ''
  plug_in_dir = get_option('libdir') / 'gimp' / '3.0' / 'plug-ins'
endif

plug_ins_include = [include_directories('.'), libfill_include]

command_sources = files(
  'commands/cavities.c',
  'commands/command.c',
  'commands/contour.c',
  'commands/filter.c',
  'commands/flats.c',
  'commands/holes.c',
  'commands/lasso.c',
  'commands/live.c',
  'commands/measure.c',
  'commands/outside.c',
  'commands/seed.c',
  'commands/shared.c',
)

commands = static_library('commands', command_sources,
  include_directories: plug_ins_include,
  dependencies: glib,
  pic: true)

buffer_sources = files(
  'buffers/blocks.c',
  'buffers/format.c',
  'buffers/reader.c',
)

buffers = static_library('buffers', buffer_sources,
  include_directories: plug_ins_include,
  dependencies: gegl,
  pic: true)

host = static_library('host',
  'gimp/call.c',
  'gimp/canvas.c',
  'gimp/config.c',
  'gimp/flats.c',
  'gimp/host.c',
  'gimp/live-page.c',
  'gimp/live.c',
  'gimp/numbers.c',
  'gimp/objects.c',
  'gimp/output.c',
  'gimp/paints.c',
  'gimp/parasite.c',
  'gimp/plug-in.c',
  'gimp/procedure.c',
  'gimp/progress.c',
  'gimp/report.c',
  'gimp/scene.c',
  'gimp/seeds.c',
  'gimp/slices.c',
  'gimp/undo.c',
  'gimp/write.c',
  include_directories: plug_ins_include,
  dependencies: [gimp, gmodule, math])

dialog = static_library('dialog',
  'dialog/coloring/apply.c',
  'dialog/coloring/coloring.c',
  'dialog/coloring/scribble-tool.c',
  'dialog/coloring/scribbles.c',
  'dialog/coloring/seed-tool.c',
  'dialog/coloring/seeds.c',
  'dialog/coloring/swatches.c',
  'dialog/dialog.c',
  'dialog/frame/choosers.c',
  'dialog/frame/controls.c',
  'dialog/frame/notice.c',
  'dialog/frame/settings.c',
  'dialog/frame/state.c',
  'dialog/frame/status.c',
  'dialog/frame/window.c',
  'dialog/measuring/export.c',
  'dialog/measuring/measuring.c',
  'dialog/measuring/ruler.c',
  'dialog/measuring/summary.c',
  'dialog/measuring/table.c',
  'dialog/preview/input.c',
  'dialog/preview/layers.c',
  'dialog/preview/marks.c',
  'dialog/preview/points.c',
  'dialog/preview/render.c',
  'dialog/preview/thumbnails.c',
  'dialog/preview/view.c',
  'dialog/preview/worker.c',
  include_directories: plug_ins_include,
  dependencies: [gimpui, gmodule, math])

filter_sources = files(
  'gegl/fill.c',
  'gegl/flats.c',
  'gegl/history.c',
  'gegl/host/drawables.c',
  'gegl/host/events.c',
  'gegl/host/graph.c',
  'gegl/host/known.c',
  'gegl/host/masks.c',
  'gegl/input.c',
  'gegl/legacy-color.c',
  'gegl/legacy-lines.c',
  'gegl/line-art.c',
  'gegl/link.c',
  'gegl/operation.c',
  'gegl/operations.c',
  'gegl/page.c',
  'gegl/properties.c',
)

filters = static_library('filters', filter_sources,
  include_directories: plug_ins_include,
  dependencies: [gegl, gmodule],
  pic: true)

# GEGL looks in all the folders under its own.
filter_dir = get_option('filter-dir')
if filter_dir == ''
  filter_dir = get_option('libdir') / 'gegl-0.4'
endif
filter_folder = filter_dir / 'region-fill'

exports = meson.current_source_dir() / 'gegl' / 'exports.map'
filter_module = shared_module('region-fill', 'gegl/module.c',
  c_args: '-D_GNU_SOURCE',
  include_directories: plug_ins_include,
  name_prefix: '',
  link_with: [filters, buffers, commands, libfill_archive],
  link_args: cc.get_supported_link_arguments('-Wl,--version-script=' + exports),
  link_depends: exports,
  dependencies: [gegl, gmodule, math, dependency('dl', required: false),
                 gimp.partial_dependency(compile_args: true, includes: true)],
  install: true, install_dir: filter_folder)

plug_ins = ['seed', 'contour', 'holes', 'outside', 'flats']

# Windows gives a program its path in UTF-8 only if its manifest asks for that.
manifest = []
if host_machine.system() == 'windows'
  manifest = import('windows').compile_resources('windows.rc', depend_files: 'windows.manifest')
endif

plug_in_folders = []
built = [filter_module]

foreach command : plug_ins
  name = 'region-fill-' + command
  folder = plug_in_dir / name
  plug_in_folders += folder

  # The dialog module uses the executable's own copy of libfill and of the host code.
  program = executable(name, name / 'main.c', manifest,
                       include_directories: plug_ins_include,
                       link_whole: [host, buffers, commands, libfill_archive],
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

subdir('batch')
