# What needs no display: both programs use it.
draw_sources = files(
  'draw/axes.c',
  'draw/chart.c',
  'draw/legend.c',
  'draw/painter.c',
  'draw/projection/boxes.c',
  'draw/projection/coverage.c',
  'draw/projection/field.c',
  'draw/projection/graph.c',
  'draw/projection/marks.c',
  'draw/projection/plane.c',
  'draw/projection/projection.c',
  'draw/ranges.c',
  'draw/scene.c',
  'draw/theme.c',
  'draw/trees/boxes.c',
  'draw/trees/expression.c',
  'draw/trees/folding.c',
  'draw/trees/tidy.c',
  'draw/view.c',
  'export/boxes.c',
  'export/export.c',
  'export/figure.c',
  'library/examples.c',
  'library/lessons.c',
  'teach/claims.c',
  'teach/goals.c',
  'teach/lesson.c',
  'teach/phases.c',
  'teach/question.c',
)

draw_dependencies = [solver_dep, dependency('gio-2.0'), dependency('pangocairo')]

draw_dep = declare_dependency(
  link_with: static_library('draw', draw_sources, dependencies: draw_dependencies),
  # Whole, because nothing refers to the resources by name.
  link_whole: static_library('library', library_resources, dependencies: draw_dependencies),
  dependencies: draw_dependencies,
)

widget_sources = files(
  'state/drafts.c',
  'state/pilot.c',
  'state/runner.c',
  'state/session.c',
  'state/survey.c',
  'state/worker.c',
  'widgets/canvas.c',
  'widgets/compare-window.c',
  'widgets/dialogs.c',
  'widgets/editor.c',
  'widgets/method-dialog.c',
  'widgets/pages/algorithm-page.c',
  'widgets/pages/chart-page.c',
  'widgets/pages/discards-page.c',
  'widgets/pages/expression-page.c',
  'widgets/pages/inspector-page.c',
  'widgets/pages/own-cut.c',
  'widgets/pages/pending-page.c',
  'widgets/pages/practice-page.c',
  'widgets/pages/projection-page.c',
  'widgets/pages/quiz.c',
  'widgets/pages/tree-page.c',
  'widgets/pages/weights-page.c',
  'widgets/pages/why-page.c',
  'widgets/pane.c',
  'widgets/parts.c',
  'widgets/run-actions.c',
  'widgets/table-view.c',
  'widgets/transport.c',
  'widgets/window/background.c',
  'widgets/window/document.c',
  'widgets/window/exports.c',
  'widgets/window/layout.c',
  'widgets/window/lessons.c',
  'widgets/window/presentation.c',
  'widgets/window/recovery.c',
  'widgets/window/runs.c',
  'widgets/window/window.c',
)

widget_dependencies = [
  dependency('gtk4', version: '>= 4.8'),
  dependency('libadwaita-1', version: '>= 1.2'),
  dependency('gtksourceview-5', version: '>= 5.6'),
]

widgets_dep = declare_dependency(
  link_whole: static_library(
    'widgets',
    widget_sources,
    gnome.compile_resources(
      'widget-resources',
      'widgets.gresource.xml',
      c_name: 'bw_widgets',
      source_dir: ['.', '../data'],
    ),
    dependencies: draw_dependencies + widget_dependencies,
  ),
  dependencies: [draw_dep] + widget_dependencies,
)
