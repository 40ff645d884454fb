widget_sources += files(
  'menu-names.c',
  'parts.c',
  'table-view.c',
  'terms.c',
)
