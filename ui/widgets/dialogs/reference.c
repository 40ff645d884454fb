#include "ui/library/reference.h"
#include "ui/widgets/dialogs/help.h"
#include "ui/widgets/parts/parts.h"

static void add_page(AdwPreferencesWindow *window, const char *title, const char *icon,
                     const BwEntry *entries, gboolean is_code) {
  AdwPreferencesPage *page =
      g_object_new(ADW_TYPE_PREFERENCES_PAGE, "title", title, "icon-name", icon, NULL);
  AdwPreferencesGroup *group = NULL;
  for (const BwEntry *entry = entries; entry->term; entry++) {
    if (!entry->meaning) {
      group = g_object_new(ADW_TYPE_PREFERENCES_GROUP, "title", _(entry->term), NULL);
      adw_preferences_page_add(page, group);
      continue;
    }
    g_autofree char *term = g_markup_escape_text(is_code ? entry->term : _(entry->term), -1);
    g_autofree char *meaning = g_markup_escape_text(_(entry->meaning), -1);
    GtkWidget *row = g_object_new(ADW_TYPE_ACTION_ROW, "title", term, "subtitle", meaning, NULL);
    gtk_widget_add_css_class(row, is_code ? "code" : "term");
    adw_preferences_group_add(group, row);
  }
  adw_preferences_window_add(window, page);
}

GtkWindow *bw_reference_window_new(void) {
  AdwPreferencesWindow *window =
      g_object_new(ADW_TYPE_PREFERENCES_WINDOW, "title", _("Glossary and language"), "modal", FALSE,
                   "default-width", 640, "default-height", 660, NULL);
  add_page(window, _("Glossary"), "accessories-dictionary-symbolic", bw_glossary, FALSE);
  add_page(window, _("Language"), "accessories-text-editor-symbolic", bw_language_reference, TRUE);
  bw_widget_name_buttons(GTK_WIDGET(window));
  return GTK_WINDOW(window);
}
