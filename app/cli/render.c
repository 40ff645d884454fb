/* Loading Cairo and Pango takes longer than solving most problems does. So the one command that
 * needs them is a program of its own, boxwood-render, which lies beside this one. */
#include "app/cli/command.h"
#include "app/environment.h"

#include <errno.h>
#include <unistd.h>

#define PROGRAM "boxwood-render"

static BwExit delegate(char **arguments) {
  g_autofree char *beside = bw_dup_path_beside(PROGRAM);
  const char *path = beside ? beside : PROGRAM;
  execvp(path, arguments);
  g_printerr(_("%s cannot be started: %s\n"), path, g_strerror(errno));
  return BW_EXIT_BAD_FILE;
}

const BwCommand bw_command_render = {"render", N_("FILE -o OUT"), 0,
                                     N_("Draw a view, or write the boxes or their tree."),
                                     .delegate = delegate};
