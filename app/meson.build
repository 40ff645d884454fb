terminal_sources = files('cli/terminal.c', 'environment.c')
command_sources = terminal_sources + files('cli/command.c', 'cli/progress.c', 'cli/watchdog.c')
json_dep = dependency('json-c')

# It takes Pango's headers, for the types in those of ui/, and links none of the drawing libraries.
boxwood_cli = executable(
  'boxwood-cli',
  command_sources,
  'cli/convert.c',
  'cli/delegates.c',
  'cli/explain.c',
  'cli/json.c',
  'cli/label.c',
  'cli/main.c',
  'cli/range.c',
  'cli/solve.c',
  'cli/table.c',
  '../ui/export/iterations.c',
  '../ui/export/quoting.c',
  '../ui/library/examples.c',
  example_texts,
  dependencies: [solver_dep, json_dep, dependency('pangocairo').partial_dependency(compile_args: true)],
  install: true,
)

boxwood_render = executable(
  'boxwood-render',
  command_sources,
  'render/lesson.c',
  'render/render.c',
  'render/timed.c',
  'render/worksheet.c',
  dependencies: draw_dep,
  install: true,
)

# It links all of the lower folders and no other, so it fails to build if one of them comes to need
# the tape, the search, SLEEF, GLPK or NLopt.
boxwood_verify = executable(
  'boxwood-verify',
  terminal_sources,
  'cli/json.c',
  'verify/verify.c',
  include_directories: root_include,
  link_whole: checker_library,
  dependencies: checker_dependencies + json_dep,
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
