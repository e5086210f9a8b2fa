own_data = get_option('datadir') / meson.project_name()

install_data('compare.py', 'containers.py', 'export.py', 'exporters.py', 'gimps.py', 'images.py',
             'libraries.py', 'libtiff.py', 'messages.py', 'metadata.py', 'outputs.py', 'page.py',
             'pages.py', 'palettes.py', 'pdf.py', 'pdf_writer.py', 'picture.py', 'png.py',
             'read_back.py', 'script_fu.py', 'tiff.py', 'tiff_pixels.py', 'webp.py', 'worker.py',
             install_dir: own_data / 'batch')
install_data('command.py', install_dir: own_data / 'batch', install_mode: 'rwxr-xr-x')

if host_machine.system() != 'windows'
  install_man('region-fill-batch.1')

  # Scripts that were written for release 1.0 find the command among the examples.
  foreach folder : [get_option('bindir'), own_data / 'examples']
    install_symlink('region-fill-batch', install_dir: folder,
                    pointing_to: import('fs').relative_to(get_option('prefix') / own_data / 'batch' / 'command.py',
                                                          get_option('prefix') / folder))
  endforeach
endif
