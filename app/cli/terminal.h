/* The terminal and the exit statuses, for every program without a window. */
#pragma once

#include <glib/gi18n-lib.h>

typedef enum {
  BW_EXIT_RAN = 0,
  BW_EXIT_BAD_FILE = 1,
  BW_EXIT_BAD_USAGE = 2,
  BW_EXIT_CHECK_FAILED = 3
} BwExit;

/* The two ends of main(). The second returns the exit status. */
void bw_terminal_open(void);
int bw_terminal_close(BwExit status);

/* The seconds since it was opened. */
double bw_terminal_get_age(void);

/* These print to standard error. */
BwExit bw_fail_overwriting(const char *path);
BwExit bw_fail_usage(const char *format, ...) G_GNUC_PRINTF(1, 2);
BwExit bw_fail_writing(const char *path, const char *reason);

/* Takes the options out of `arguments`, which starts with the command, and returns its operands.
 * Returns NULL, and says why, unless there are `count` of them. */
char **bw_terminal_parse(GOptionContext *context, char ***arguments, int count, const char *usage);
