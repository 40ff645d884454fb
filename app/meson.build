terminal_sources = files('cli/command.c', 'cli/terminal.c', 'environment.c')

boxwood_cli = executable(
  'boxwood-cli',
  terminal_sources,
  'cli/convert.c',
  'cli/explain.c',
  'cli/json.c',
  'cli/label.c',
  'cli/lesson.c',
  'cli/main.c',
  'cli/render.c',
  'cli/solve.c',
  dependencies: [draw_dep, dependency('json-glib-1.0')],
  install: true,
)

boxwood_render = executable(
  'boxwood-render',
  terminal_sources,
  'render/render.c',
  dependencies: draw_dep,
  install: true,
)

boxwood = executable(
  'boxwood',
  'main.c',
  'environment.c',
  dependencies: widgets_dep,
  link_depends: compiled_schema,
  install: true,
)
