cli_sources = files(
  'cli/command.c',
  'cli/explain.c',
  'cli/json.c',
  'cli/label.c',
  'cli/lesson.c',
  'cli/main.c',
  'cli/progress.c',
  'cli/render.c',
  'cli/solve.c',
)

boxwood_cli = executable(
  'boxwood-cli',
  cli_sources,
  'language.c',
  dependencies: [draw_dep, dependency('json-glib-1.0')],
  install: true,
)

boxwood = executable('boxwood', 'main.c', 'language.c', dependencies: widgets_dep, install: true)
