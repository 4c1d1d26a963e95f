sources += files('systems.c')
