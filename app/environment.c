#include "app/environment.h"
#include "config.h"

#include <fenv.h>
#include <glib/gi18n-lib.h>
#include <limits.h>
#include <locale.h>
#include <stdlib.h>

#ifdef HAVE_NS_GET_EXECUTABLE_PATH
#include <mach-o/dyld.h>
#endif

/* With links resolved; NULL if the system does not tell. */
static char *dup_own_path(void) {
#if defined(HAVE_PROC_SELF_EXE)
  return g_file_read_link("/proc/self/exe", NULL);
#elif defined(HAVE_NS_GET_EXECUTABLE_PATH)
  char path[PATH_MAX];
  char resolved[PATH_MAX];
  uint32_t size = sizeof path;
  return _NSGetExecutablePath(path, &size) == 0 ? g_strdup(realpath(path, resolved)) : NULL;
#else
  return NULL;
#endif
}

char *bw_dup_path_beside(const char *name) {
  g_autofree char *own = dup_own_path();
  g_autofree char *folder = own ? g_path_get_dirname(own) : NULL;
  return folder ? g_build_filename(folder, name, NULL) : NULL;
}

char *bw_dup_data_folder(const char *in_build, const char *installed) {
  g_autofree char *mark = bw_dup_path_beside("../build.ninja");
  g_autofree char *relative = g_build_filename("..", in_build, NULL);
  return mark && g_file_test(mark, G_FILE_TEST_EXISTS) ? bw_dup_path_beside(relative)
                                                       : g_strdup(installed);
}

void bw_environment_init(void) {
  /* A link with -ffast-math, here or in a library, flushes tiny numbers to 0. */
  fesetenv(FE_DFL_ENV);
  (void)setlocale(LC_ALL, "");
  (void)setlocale(LC_NUMERIC, "C");
  g_autofree char *folder = bw_dup_data_folder("po", BW_LOCALEDIR);
  bindtextdomain(GETTEXT_PACKAGE, folder);
  bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
  textdomain(GETTEXT_PACKAGE);
}
