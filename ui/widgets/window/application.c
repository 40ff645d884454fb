#include "ui/widgets/window/application.h"
#include "config.h"
#include "ui/document/preferences.h"
#include "ui/widgets/dialogs/help.h"
#include "ui/widgets/parts/menu-names.h"
#include "ui/widgets/window/learning.h"
#include "ui/widgets/window/opening.h"
#include "ui/widgets/window/window.h"

static const char *const ACCELERATORS[][2] = {
    {"app.quit", "<Control>q"},
    {"app.new-window", "<Control><Shift>n"},
    {"app.reference", "F1"},
    {"app.shortcuts", "<Control>question"},
    {"window.close", "<Control>w"},
    {"win.new", "<Control>n"},
    {"win.open", "<Control>o"},
    {"win.save", "<Control>s"},
    {"win.save-as", "<Control><Shift>s"},
    {"win.method", "<Control>comma"},
    {"win.save-run", "<Control>r"},
    {"win.compare", "<Control>d"},
    {"win.present", "F5"},
    {"win.edit", "<Control>e"},
    {"win.workspace::search", "<Alt>1"},
    {"win.workspace::label", "<Alt>2"},
    {"win.workspace::why", "<Alt>3"},
    {"win.workspace::ranges", "<Alt>4"},
    {"win.side", "F9"},
    {"win.focus-next", "F6"},
    {"win.lesson-next", "<Alt>Right"},
    {"win.lesson-back", "<Alt>Left"},
    {"run.copy", "<Control><Shift>c"},
};

static void on_quit(GSimpleAction *action, GVariant *parameter, gpointer application) {
  g_autoptr(GList) windows = g_list_copy(gtk_application_get_windows(application));
  for (GList *window = windows; window; window = window->next)
    gtk_window_close(window->data);
}

static void on_new_window(GSimpleAction *action, GVariant *parameter, gpointer application) {
  gtk_window_present(GTK_WINDOW(bw_window_new(application)));
}

static void on_help(GSimpleAction *action, GVariant *parameter, gpointer application) {
  const char *name = g_action_get_name(G_ACTION(action));
  GtkWindow *window = g_str_equal(name, "about")       ? bw_about_window_new()
                      : g_str_equal(name, "shortcuts") ? bw_shortcuts_window_new()
                                                       : bw_reference_window_new();
  g_object_set(window, "transient-for", gtk_application_get_active_window(application),
               "destroy-with-parent", TRUE, NULL);
  gtk_window_present(window);
}

static void take_style(GSettings *preferences) {
  g_autofree char *style = g_settings_get_string(preferences, "style");
  adw_style_manager_set_color_scheme(adw_style_manager_get_default(),
                                     g_str_equal(style, "dark")    ? ADW_COLOR_SCHEME_FORCE_DARK
                                     : g_str_equal(style, "light") ? ADW_COLOR_SCHEME_FORCE_LIGHT
                                                                   : ADW_COLOR_SCHEME_DEFAULT);
}

static void on_startup(GtkApplication *application) {
  static const GActionEntry actions[] = {{"quit", on_quit},
                                         {"new-window", on_new_window},
                                         {"about", on_help},
                                         {"shortcuts", on_help},
                                         {"reference", on_help}};
  g_action_map_add_action_entries(G_ACTION_MAP(application), actions, G_N_ELEMENTS(actions),
                                  application);
  g_autoptr(GAction) style = g_settings_create_action(bw_preferences_get(), "style");
  g_action_map_add_action(G_ACTION_MAP(application), style);
  g_signal_connect(bw_preferences_get(), "changed::style", G_CALLBACK(take_style), NULL);
  take_style(bw_preferences_get());
  bw_name_menu_items();
  gtk_window_set_default_icon_name(BW_APP_ID);
  for (gsize i = 0; i < G_N_ELEMENTS(ACCELERATORS); i++)
    gtk_application_set_accels_for_action(application, ACCELERATORS[i][0],
                                          (const char *[]){ACCELERATORS[i][1], NULL});
}

static gboolean recover_windows(GtkApplication *application) {
  gboolean any = FALSE;
  for (BwWindow *window; (window = bw_window_recover(application)); any = TRUE)
    gtk_window_present(GTK_WINDOW(window));
  return any;
}

static void on_activate(GtkApplication *application) {
  if (recover_windows(application))
    return;
  GtkWindow *window = GTK_WINDOW(bw_window_new(application));
  bw_window_offer_course(window);
  gtk_window_present(window);
}

static void on_open(GtkApplication *application, GFile **files, int n_files) {
  for (int i = 0; i < n_files; i++) {
    GtkWindow *window = GTK_WINDOW(bw_window_new(application));
    g_autofree char *uri = g_file_get_uri(files[i]);
    gtk_window_present(window);
    const char *name = uri + strcspn(uri, ":");
    name += strspn(name, ":/");
    if (g_file_has_uri_scheme(files[i], "example"))
      bw_window_open_example(window, name);
    else if (g_file_has_uri_scheme(files[i], "lesson"))
      bw_window_open_lesson(window, name);
    else
      bw_window_open(window, files[i]);
  }
  recover_windows(application);
}

AdwApplication *bw_application_new(void) {
  AdwApplication *application = adw_application_new(BW_APP_ID, G_APPLICATION_HANDLES_OPEN);
  g_signal_connect_after(application, "startup", G_CALLBACK(on_startup), NULL);
  g_signal_connect(application, "activate", G_CALLBACK(on_activate), NULL);
  g_signal_connect(application, "open", G_CALLBACK(on_open), NULL);
  return application;
}
