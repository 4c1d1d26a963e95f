python = import('python').find_installation(pure: false)
shared_module('sfem', kwargs: link_settings, install: true, install_dir: python.get_install_dir() / 'sfem')
install_subdir('sfem', install_dir: python.get_install_dir(), exclude_directories: '__pycache__')
