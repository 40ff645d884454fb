test_env = environment()
test_env.set('G_TEST_SRCDIR', meson.current_source_dir())
test_env.set('G_TEST_BUILDDIR', meson.current_build_dir())
test_env.set('G_DEBUG', 'fatal-warnings')
test_env.set('LC_ALL', 'C.UTF-8')
test_env.set('LANGUAGE', '')
test_env.set(
  'LSAN_OPTIONS',
  'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'support/leaks.supp',
)
test_env.set('PYTHONDONTWRITEBYTECODE', '1')
test_env.set('PYTHONWARNINGS', 'ignore')
test_env.set('PYTHONPATH', meson.current_source_dir() / 'support')
test_env.set('BOXWOOD', boxwood.full_path())
test_env.set('BOXWOOD_BUILD', meson.project_build_root())
test_env.set('BOXWOOD_CLI', boxwood_cli.full_path())
test_env.set('BOXWOOD_PUBLIC_DATA', meson.project_source_root() / get_option('public_data'))

# GIO loads every module in its folder, so there must be no other.
true_extents = shared_module('true-extents', 'ui/true-extents.c', dependencies: widget_dependencies)
test_env.set('BOXWOOD_MODULES', meson.current_build_dir())

support_dep = declare_dependency(
  link_with: static_library(
    'support',
    'support/random.c',
    'support/support.c',
    dependencies: solver_dep,
  ),
  dependencies: solver_dep,
)

subdir('fuzz')
subdir('solver')

# Debian's own Python, for which python3-gi is installed.
python = find_program('/usr/bin/python3', 'python3')

foreach name : ['build', 'cli', 'handouts', 'range_command', 'install', 'manual', 'web']
  test(
    name,
    python,
    args: files('app/test_@0@.py'.format(name)),
    suite: 'app',
    depends: [boxwood, boxwood_cli, boxwood_render, boxwood_verify],
    env: test_env,
    timeout: 600,
  )
endforeach

foreach name : ['window', 'teaching', 'files', 'habits', 'languages', 'ranges', 'exercises', 'course']
  test(
    name,
    python,
    args: files('ui/test_@0@.py'.format(name)),
    suite: 'ui',
    depends: [boxwood, boxwood_cli, boxwood_render, boxwood_verify, true_extents],
    env: test_env,
    timeout: 1200,
  )
endforeach

foreach name : ['draw', 'exercise', 'teach']
  test(
    name,
    executable('test-' + name, 'ui/test-@0@.c'.format(name), dependencies: [support_dep, draw_dep]),
    suite: 'ui',
    protocol: 'tap',
    env: test_env,
    timeout: 600,
  )
endforeach

test(
  'layout',
  python,
  args: [
    files('support/on_desktop.py'),
    executable('test-layout', 'ui/test-layout.c', dependencies: widgets_dep),
    meson.project_build_root() / 'data',
  ],
  suite: 'ui',
  depends: [boxwood],
  env: test_env,
  timeout: 1200,
)

foreach name : ['limits', 'paper', 'prove', 'reading', 'solutions', 'verify', 'web']
  benchmark(name, python, args: files('bench/@0@.py'.format(name)), env: test_env, timeout: 3600)
endforeach

# The second reads its memory from /proc.
foreach name : ['ranges'] + (host_machine.system() == 'linux' ? ['scale'] : [])
  benchmark(
    name,
    executable('bench-' + name, 'bench/@0@.c'.format(name), dependencies: support_dep),
    timeout: 600,
  )
endforeach

benchmark(
  'window',
  python,
  args: [
    files('support/on_desktop.py'),
    executable('bench-window', 'bench/window.c', dependencies: widgets_dep),
    meson.project_build_root() / 'data',
  ],
  env: test_env,
  timeout: 600,
)

run_target(
  'pictures',
  command: [python, files('pictures.py'), meson.project_source_root() / 'docs/pictures'],
  depends: [boxwood, boxwood_cli, boxwood_render, boxwood_verify, true_extents],
  env: test_env,
)
