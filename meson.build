project('gimp-region-fill', 'c',
        version: '1.2.0',
        license: 'GPL-3.0-or-later',
        meson_version: '>= 1.3',
        default_options: ['c_std=gnu11', 'buildtype=release', 'warning_level=2'])

cc = meson.get_compiler('c')
python = find_program('python3')

add_project_arguments(
  '-DGETTEXT_PACKAGE="@0@"'.format(meson.project_name()),
  '-DG_LOG_DOMAIN="region-fill"',
  '-DRF_VERSION="@0@"'.format(meson.project_version()),
  # Newer headers would otherwise call functions that the GLib of an older GIMP bundle lacks.
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_70',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_70',
  cc.get_supported_arguments(
    # Every CPU tier must round alike.
    '-ffp-contract=off',
    '-fno-math-errno',
    '-fno-semantic-interposition',
    '-Wno-unused-parameter',
    '-Wcast-align', '-Wdouble-promotion', '-Wfloat-conversion', '-Wformat=2', '-Wlogical-op',
    '-Wmissing-prototypes', '-Wpointer-arith', '-Wshadow', '-Wstrict-prototypes', '-Wundef',
    '-Wvla', '-Wwrite-strings',
  ),
  language: 'c')

subdir('libfill')
subdir('plug-ins')
subdir('po')
subdir('data')

if get_option('tests')
  subdir('tests')
endif
