#include "ui/teach/course.h"

#include <gio/gio.h>

const char *const bw_lesson_names[] = {"enclosures",  "rounding", "feasibility", "optimality",
                                       "labelling",   "weights",  "stages",      "stalled",
                                       "contraction", "slopes",   "relaxation",  NULL};

BwLesson *bw_lesson_new_built_in(const char *name) {
  g_autofree char *path =
      g_strconcat("/org/boxwood/Boxwood/lessons/", name, BW_LESSON_SUFFIX, NULL);
  g_autoptr(GBytes) bytes = g_resources_lookup_data(path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
  g_autoptr(GPtrArray) diagnostics = bw_diagnostics_new();
  /* A resource ends with a zero byte. */
  return bytes ? bw_lesson_read(g_bytes_get_data(bytes, NULL), diagnostics) : NULL;
}
