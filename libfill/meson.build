glib = dependency('glib-2.0', version: '>= 2.70')
math = cc.find_library('m', required: false)

kernel_sources = files('kernels/dispatch.c', 'kernels/plain.c')
avx2_sources = []

if host_machine.cpu_family() == 'x86_64'
  kernel_sources += files('kernels/sse2.c')
  avx2_sources += files('kernels/avx2.c')
elif host_machine.cpu_family() == 'aarch64' and host_machine.endian() == 'little'
  kernel_sources += files('kernels/neon.c')
endif

libfill_sources = kernel_sources + files(
  'background/contrast.c',
  'background/grain.c',
  'background/surface.c',
  'background/survey.c',
  'bitmap/bitmap.c',
  'bitmap/combine.c',
  'bitmap/disc.c',
  'bitmap/query.c',
  'cells/basins.c',
  'cells/cells.c',
  'cells/coloring.c',
  'cells/ends.c',
  'cells/links.c',
  'cells/regions.c',
  'cells/scribbles.c',
  'cells/spread.c',
  'cells/tone.c',
  'core/list.c',
  'core/rect.c',
  'core/task.c',
  'find/cavities.c',
  'find/choose.c',
  'find/contour.c',
  'find/count.c',
  'find/enclose.c',
  'find/found.c',
  'find/gap.c',
  'find/giant.c',
  'find/gradual.c',
  'find/holes.c',
  'find/inside.c',
  'find/leak.c',
  'find/outline.c',
  'find/outside.c',
  'find/passage.c',
  'find/scan.c',
  'find/seeds.c',
  'find/suggest.c',
  'flats/borders.c',
  'flats/color.c',
  'flats/divide.c',
  'flats/flats.c',
  'flood/flood.c',
  'legacy/code.c',
  'legacy/draw.c',
  'legacy/marks.c',
  'legacy/page.c',
  'live/dabs.c',
  'live/page.c',
  'live/paper.c',
  'match/match.c',
  'match/rule.c',
  'match/threshold.c',
  'measure/labels.c',
  'measure/pieces.c',
  'measure/shape.c',
  'measure/split.c',
  'measure/trace.c',
  'methods/between-contours.c',
  'methods/contour-label.c',
  'methods/contour-march.c',
  'methods/external-contour.c',
  'methods/methods.c',
  'methods/pixel-queue.c',
  'methods/pixel-stack.c',
  'methods/probe.c',
  'methods/span-combined.c',
  'methods/span-graph.c',
  'methods/span.c',
  'methods/two-stack.c',
  'methods/walk.c',
  'paint/gradient.c',
  'paint/nearest.c',
  'paint/painter.c',
  'pixels/format.c',
  'pixels/packed.c',
  'pixels/pixels.c',
  'refine/coverage.c',
  'refine/feather.c',
  'refine/inks.c',
  'refine/rim.c',
  'refine/under.c',
  'refine/unmix.c',
  'refine/walls.c',
  'refine/window.c',
  'run/coats.c',
  'run/commands.c',
  'run/contour.c',
  'run/edge.c',
  'run/flats.c',
  'run/gestures.c',
  'run/lasso.c',
  'run/objects.c',
  'run/run.c',
  'text/chain-code.c',
  'text/decode.c',
  'text/length.c',
  'text/report.c',
  'text/seeds.c',
  'text/sheet.c',
)
libfill_include = include_directories('.')

# Only this file may use AVX2: it runs once the CPU has been asked.
avx2 = []
if avx2_sources.length() > 0
  avx2 = static_library('fill-avx2', avx2_sources, c_args: '-mavx2', pic: true)
endif

libfill_archive = static_library('fill', libfill_sources, link_whole: avx2,
                                 dependencies: [glib, math], pic: true)

libfill = declare_dependency(link_with: libfill_archive, include_directories: libfill_include,
                             dependencies: [glib, math])
