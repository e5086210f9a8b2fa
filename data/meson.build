# Each plug-in's folder is complete in itself, so each gets the manual.
help = custom_target('help',
  output: 'help',
  command: [python, files('make_help.py'), meson.project_source_root() / 'docs', '@OUTPUT@'],
  build_always_stale: true,
  build_by_default: true)

built += help

foreach folder : plug_in_folders
  install_subdir(help.full_path(), install_dir: folder)
endforeach

install_data('org.gimp.GIMP.Plugin.RegionFill.metainfo.xml',
             install_dir: get_option('datadir') / 'metainfo')

install_data('examples/batch.scm', install_dir: own_data / 'examples')
