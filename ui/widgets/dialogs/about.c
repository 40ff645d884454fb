#include "config.h"
#include "ui/widgets/dialogs/help.h"

#include <glib/gi18n-lib.h>

GtkWindow *bw_about_window_new(void) {
  /* Translators: say who or what made the translation. */
  const char *translators = _("translator-credits");
  AdwAboutWindow *window =
      g_object_new(ADW_TYPE_ABOUT_WINDOW, "application-name", "Boxwood", "application-icon",
                   BW_APP_ID, "version", BW_VERSION, "license-type", GTK_LICENSE_GPL_3_0,
                   "translator-credits", translators, "title", _("About Boxwood"), "comments",
                   _("Boxwood makes interval branch and bound visible. Its method is that of "
                     "Pedamallu, Özdamar and Csendes, “An Interval Partitioning Approach for "
                     "Continuous Constrained Optimization”."),
                   NULL);
  adw_about_window_add_acknowledgement_section(
      window, _("Built on"),
      (const char *[]){"MPFI, MPFR, GMP", "SLEEF", "NLopt", "GLPK", "GTK, Cairo", NULL});
  return GTK_WINDOW(window);
}
