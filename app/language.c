#include "app/language.h"

#include "config.h"

#include <glib/gi18n-lib.h>
#include <locale.h>

void bw_language_init(void) {
  (void)setlocale(LC_ALL, "");
  (void)setlocale(LC_NUMERIC, "C");
  const char *uninstalled = g_getenv("BOXWOOD_LOCALEDIR");
  bindtextdomain(GETTEXT_PACKAGE, uninstalled ? uninstalled : BW_LOCALEDIR);
  bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
  textdomain(GETTEXT_PACKAGE);
}
