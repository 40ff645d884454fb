/* boxwood: the window. */
#include "app/environment.h"
#include "config.h"
#include "ui/document/preferences.h"
#include "ui/widgets/window/application.h"

#include <glib/gi18n-lib.h>

static int on_options(GApplication *application, GVariantDict *options) {
  if (g_variant_dict_contains(options, "version")) {
    g_print("boxwood %s\n", BW_VERSION);
    return 0;
  }
  g_autofree char *schemas = bw_dup_data_folder("data", BW_SCHEMADIR);
  if (bw_preferences_init(schemas))
    return -1;
  g_printerr(_("Boxwood’s settings schema is missing. Run “glib-compile-schemas %s”.\n"), schemas);
  return 1;
}

int main(int argc, char **argv) {
  bw_environment_init();
  gtk_disable_setlocale();
  g_set_application_name("Boxwood");
  g_autoptr(GApplication) application = G_APPLICATION(bw_application_new());
  g_application_set_option_context_parameter_string(application, _("[FILE]"));
  g_application_add_main_option(application, "version", 0, 0, G_OPTION_ARG_NONE,
                                _("Print the version"), NULL);
  g_signal_connect(application, "handle-local-options", G_CALLBACK(on_options), NULL);
  int status = g_application_run(application, argc, argv);
  if (bw_preferences_get())
    g_settings_sync();
  return status;
}
