#include "app/cli/terminal.h"

#include "app/environment.h"
#include "solver/model/budget.h"

#include <errno.h>
#include <stdio.h>

static double opened_at;

/* GLib would turn every symbol into "?" in the C locale. */
static void print_out(const char *text) {
  (void)fputs(text, stdout);
}
static void print_error(const char *text) {
  (void)fputs(text, stderr);
}

void bw_terminal_open(void) {
  opened_at = bw_clock();
  bw_environment_init();
  g_set_prgname("boxwood-cli");
  g_set_print_handler(print_out);
  g_set_printerr_handler(print_error);
}

int bw_terminal_close(BwExit status) {
  return (int)(fflush(stdout) != 0 || ferror(stdout) ? bw_fail_writing("-", g_strerror(errno))
                                                     : status);
}

double bw_terminal_get_age(void) {
  return bw_clock() - opened_at;
}

BwExit bw_fail_usage(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *message = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  g_printerr("boxwood-cli: %s\n%s\n", message, _("Try “boxwood-cli --help”."));
  return BW_EXIT_BAD_USAGE;
}

BwExit bw_fail_writing(const char *path, const char *reason) {
  g_autofree char *message = g_strdup_printf(_("The file cannot be written: %s"), reason);
  g_printerr("%s:1:1: %s\n", path, message);
  return BW_EXIT_BAD_FILE;
}

BwExit bw_fail_overwriting(const char *path) {
  return bw_fail_writing(path, _("it is the file that the problem comes from."));
}

char **bw_terminal_parse(GOptionContext *context, char ***arguments, int count, const char *usage) {
  g_autoptr(GError) error = NULL;
  if (!g_option_context_parse_strv(context, arguments, &error)) {
    bw_fail_usage("%s", error->message);
    return NULL;
  }
  char **operands = *arguments + 1 + (g_strcmp0((*arguments)[1], "--") == 0);
  if ((int)g_strv_length(operands) == count)
    return operands;
  bw_fail_usage(_("The command is written “%s”."), usage);
  return NULL;
}
