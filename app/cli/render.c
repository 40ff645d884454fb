/* Loading Cairo and Pango takes longer than solving most problems does. So the one command that
 * needs them is a program of its own, boxwood-render, which lies beside this one. */
#include "app/cli/command.h"

#include <errno.h>
#include <unistd.h>

#define PROGRAM "boxwood-render"

static BwExit delegate(char **arguments) {
  g_autofree char *own = g_file_read_link("/proc/self/exe", NULL);
  g_autofree char *folder = own ? g_path_get_dirname(own) : NULL;
  g_autofree char *path = folder ? g_build_filename(folder, PROGRAM, NULL) : g_strdup(PROGRAM);
  execvp(path, arguments);
  g_printerr(_("%s cannot be started: %s\n"), path, g_strerror(errno));
  return BW_EXIT_BAD_FILE;
}

const BwCommand bw_command_render = {"render", N_("FILE -o OUT"), 0,
                                     N_("Draw a view, or write the boxes or their tree."),
                                     .delegate = delegate};
