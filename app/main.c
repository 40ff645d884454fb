/* boxwood: the window. */
#include "app/language.h"
#include "config.h"
#include "ui/widgets/window/window.h"

#include <glib/gi18n-lib.h>

static void on_quit(GSimpleAction *action, GVariant *parameter, gpointer application) {
  g_autoptr(GList) windows = g_list_copy(gtk_application_get_windows(application));
  for (GList *window = windows; window; window = window->next)
    gtk_window_close(window->data);
}

static void on_dark(GSimpleAction *action, GVariant *state, gpointer application) {
  g_simple_action_set_state(action, state);
  adw_style_manager_set_color_scheme(adw_style_manager_get_default(),
                                     g_variant_get_boolean(state) ? ADW_COLOR_SCHEME_FORCE_DARK
                                                                  : ADW_COLOR_SCHEME_FORCE_LIGHT);
}

static void on_startup(GtkApplication *application) {
  static const char *const accelerators[][2] = {
      {"app.quit", "<Control>q"},        {"window.close", "<Control>w"},
      {"win.new", "<Control>n"},         {"win.open", "<Control>o"},
      {"win.save", "<Control>s"},        {"win.save-as", "<Control><Shift>s"},
      {"win.method", "<Control>comma"},  {"win.save-run", "<Control>r"},
      {"win.compare", "<Control>d"},     {"win.present", "F5"},
      {"win.lesson-next", "<Alt>Right"}, {"win.lesson-back", "<Alt>Left"},
  };
  const GActionEntry actions[] = {
      {"quit", on_quit},
      {"dark", NULL, NULL,
       adw_style_manager_get_dark(adw_style_manager_get_default()) ? "true" : "false", on_dark}};
  g_action_map_add_action_entries(G_ACTION_MAP(application), actions, G_N_ELEMENTS(actions),
                                  application);
  for (gsize i = 0; i < G_N_ELEMENTS(accelerators); i++)
    gtk_application_set_accels_for_action(application, accelerators[i][0],
                                          (const char *[]){accelerators[i][1], NULL});
}

static gboolean recover_windows(GtkApplication *application) {
  gboolean any = FALSE;
  for (BwWindow *window; (window = bw_window_recover(application)); any = TRUE)
    gtk_window_present(GTK_WINDOW(window));
  return any;
}

static void on_activate(GtkApplication *application) {
  if (!recover_windows(application))
    gtk_window_present(GTK_WINDOW(bw_window_new(application)));
}

static void on_open(GtkApplication *application, GFile **files, int n_files) {
  for (int i = 0; i < n_files; i++) {
    BwWindow *window = bw_window_new(application);
    g_autofree char *uri = g_file_get_uri(files[i]);
    gtk_window_present(GTK_WINDOW(window));
    if (g_file_has_uri_scheme(files[i], "example"))
      bw_window_open_example(window,
                             uri + strlen("example:") + strspn(uri + strlen("example:"), "/"));
    else
      bw_window_open(window, files[i]);
  }
  recover_windows(application);
}

static int on_options(GApplication *application, GVariantDict *options) {
  if (!g_variant_dict_contains(options, "version"))
    return -1;
  g_print("boxwood %s\n", BW_VERSION);
  return 0;
}

int main(int argc, char **argv) {
  bw_language_init();
  gtk_disable_setlocale();
  g_set_application_name("Boxwood");
  g_autoptr(AdwApplication) application =
      adw_application_new(BW_APP_ID, G_APPLICATION_HANDLES_OPEN);
  g_application_set_option_context_parameter_string(G_APPLICATION(application), _("[FILE]"));
  g_application_add_main_option(G_APPLICATION(application), "version", 0, 0, G_OPTION_ARG_NONE,
                                _("Print the version"), NULL);
  g_signal_connect(application, "handle-local-options", G_CALLBACK(on_options), NULL);
  g_signal_connect(application, "startup", G_CALLBACK(on_startup), NULL);
  g_signal_connect(application, "activate", G_CALLBACK(on_activate), NULL);
  g_signal_connect(application, "open", G_CALLBACK(on_open), NULL);
  return g_application_run(G_APPLICATION(application), argc, argv);
}
