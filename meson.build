project(
  'boxwood',
  'c',
  version: '0.1.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=gnu11', 'warning_level=2', 'buildtype=debugoptimized'],
)

fs = import('fs')
gnome = import('gnome')
i18n = import('i18n')
cc = meson.get_compiler('c')

app_id = 'org.boxwood.Boxwood'

config = configuration_data()
config.set_quoted('BW_APP_ID', app_id)
config.set_quoted('BW_VERSION', meson.project_version())
config.set_quoted('BW_LOCALEDIR', get_option('prefix') / get_option('localedir'))
config.set_quoted('BW_SCHEMADIR', get_option('prefix') / get_option('datadir') / 'glib-2.0/schemas')
# How a program learns its own path. With neither, it works only once installed.
config.set('HAVE_PROC_SELF_EXE', host_machine.system() == 'linux')
config.set('HAVE_NS_GET_EXECUTABLE_PATH', cc.has_header_symbol('mach-o/dyld.h', '_NSGetExecutablePath'))
configure_file(output: 'config.h', configuration: config)

add_project_arguments(
  '-DGETTEXT_PACKAGE="boxwood"',
  '-DG_LOG_DOMAIN="boxwood"',
  # The oldest libraries that are supported. Newer ones then warn only of what those lack or deprecate.
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
  '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
  '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
  '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
  '-DGTK_SOURCE_VERSION_MIN_REQUIRED=GTK_SOURCE_VERSION_5_6',
  '-DGTK_SOURCE_VERSION_MAX_ALLOWED=GTK_SOURCE_VERSION_5_6',
  # The rounding-error terms of interval arithmetic need each operation rounded as written.
  '-ffp-contract=off',
  # GCC packs the two ends of an interval through memory, which stalls the processor.
  '-fno-tree-vectorize',
  '-Wformat=2',
  '-Wmissing-prototypes',
  '-Wshadow',
  # Callbacks and table entries share a signature, and few use all of it.
  '-Wno-unused-parameter',
  '-Wno-missing-field-initializers',
  language: 'c',
)

# Interval arithmetic needs each operation done as written, in doubles. A user's options come after
# ours and would win. solver/interval/interval.h refuses what can be seen from inside.
if host_machine.cpu_family() == 'x86'
  add_project_arguments('-msse2', '-mfpmath=sse', language: 'c')
endif
foreach option : get_option('c_args') + get_option('c_link_args') + cc.cmd_array()
  if (
    option in [
      '-Ofast',
      '-ffast-math',
      '-funsafe-math-optimizations',
      '-fassociative-math',
      '-freciprocal-math',
      '-ffinite-math-only',
      '-fno-signed-zeros',
      '-fno-honor-infinities',
      '-fno-honor-nans',
      '-fapprox-func',
      '-fsingle-precision-constant',
    ]
    or (option.startswith('-ffp-contract=') and option != '-ffp-contract=off')
    or (option.startswith('-ffp-model=') and option != '-ffp-model=strict')
    or (option.startswith('-mfpmath=') and option != '-mfpmath=sse')
  )
    error(option + ' would make the bounds that Boxwood proves wrong. Build without it.')
  endif
endforeach

root_include = include_directories('.')

custom_target(
  'layers',
  command: find_program('tests/layers'),
  output: 'layers.checked',
  capture: true,
  build_by_default: true,
  build_always_stale: true,
)

docdir = get_option('datadir') / 'doc/boxwood'
install_data('README.md', 'COPYING', install_dir: docdir)
install_subdir('docs', install_dir: docdir)

subdir('solver')
subdir('data')
subdir('ui')
subdir('app')
subdir('po')
subdir('tests')
