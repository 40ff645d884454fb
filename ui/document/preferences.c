#include "ui/document/preferences.h"
#include "config.h"

#define MOST_RECENT 10

static GSettings *preferences;

gboolean bw_preferences_init(const char *folder) {
  GSettingsSchemaSource *usual = g_settings_schema_source_get_default();
  g_autoptr(GSettingsSchemaSource) own =
      g_settings_schema_source_new_from_directory(folder, usual, FALSE, NULL);
  g_autoptr(GSettingsSchema) schema =
      own || usual ? g_settings_schema_source_lookup(own ? own : usual, BW_APP_ID, TRUE) : NULL;
  preferences = schema ? g_settings_new_full(schema, NULL, NULL) : NULL;
  return preferences != NULL;
}

GSettings *bw_preferences_get(void) {
  return preferences;
}

BwSettings bw_preferences_get_method(void) {
  BwSettings settings = bw_settings_preset(BW_METHOD_PAPER);
  g_autofree char *text = g_settings_get_string(preferences, "method");
  return bw_settings_parse(&settings, text, NULL) ? settings : bw_settings_preset(BW_METHOD_PAPER);
}

/* Only what the user changed is kept, so that a better preset reaches them too. */
void bw_preferences_set_method(const BwSettings *settings) {
  BwSettings preset = bw_settings_preset(settings->method);
  g_autofree char *method = bw_setting_dup_value(bw_settings_table, settings);
  g_autofree char *changes = bw_settings_dup_text(settings, &preset);
  g_autofree char *text = g_strdup_printf("method=%s %s", method, changes);
  g_settings_set_string(preferences, "method", g_strchomp(text));
}

void bw_preferences_note_file(GFile *file, gboolean keep) {
  g_auto(GStrv) old = g_settings_get_strv(preferences, "recent-files");
  g_autofree char *uri = g_file_get_uri(file);
  const char *uris[MOST_RECENT + 1] = {keep ? uri : NULL};
  for (int from = 0, to = keep; old[from] && to < MOST_RECENT; from++)
    if (!g_str_equal(old[from], uri))
      uris[to++] = old[from];
  g_settings_set_strv(preferences, "recent-files", uris);
}
