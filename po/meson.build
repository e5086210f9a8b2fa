# GIMP loads translations only from each plug-in's own folder, so every folder gets a copy.
locale = custom_target('locale',
  input: ['de.po', 'fr.po'],
  output: 'locale',
  command: [python, files('compile.py'), find_program('msgfmt'), meson.project_name(),
            '@OUTPUT@', '@INPUT@'],
  build_by_default: true)
built += locale

foreach folder : plug_in_folders + filter_folder
  install_subdir(locale.full_path(), install_dir: folder)
endforeach
