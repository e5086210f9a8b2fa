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

own_data = get_option('datadir') / meson.project_name()
install_data('examples/batch.scm', install_dir: own_data / 'examples')

if host_machine.system() != 'windows'
  install_data('batch/containers.py', 'batch/export.py', 'batch/gimps.py', 'batch/images.py',
               'batch/libraries.py', 'batch/outputs.py', 'batch/pages.py', 'batch/pdf.py',
               'batch/tiff.py', 'batch/worker.py',
               install_dir: own_data / 'batch')
  install_data('batch/command.py', install_dir: own_data / 'batch', install_mode: 'rwxr-xr-x')
  install_man('batch/region-fill-batch.1')

  # Scripts that were written for release 1.0 find the command among the examples.
  foreach folder : [get_option('bindir'), own_data / 'examples']
    install_symlink('region-fill-batch', install_dir: folder,
                    pointing_to: import('fs').relative_to(get_option('prefix') / own_data / 'batch' / 'command.py',
                                                          get_option('prefix') / folder))
  endforeach
endif
