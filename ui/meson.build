# What needs no display: both programs use it.
draw_sources = files(
  'library/examples.c',
)

draw_dependencies = [solver_dep, dependency('gio-2.0'), dependency('pangocairo')]

draw_dep = declare_dependency(
  # Whole, because nothing refers to the resources by name.
  link_whole: static_library(
    'draw',
    draw_sources,
    library_resources,
    dependencies: draw_dependencies,
  ),
  dependencies: draw_dependencies,
)
