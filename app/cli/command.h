/* What the commands of boxwood-cli share. */
#pragma once

#include "app/cli/terminal.h"
#include "solver/explain/table.h"
#include "solver/read/diagnostic.h"
#include "solver/record/writer.h"
#include "solver/search/search.h"
#include "ui/library/examples.h"

/* A command line that has been read. */
typedef struct {
  const char *path;
  char **operands; /* those after FILE */
  BwProblem *problem;
  BwSettings settings;
  BwRecord *saved;           /* if FILE is a saved run */
  GPtrArray *diagnostics;    /* the warnings on the problem */
  BwEvidencePolicy evidence; /* for the search; at first, none is kept */
  const BwExample *example;  /* that FILE names; or NULL */
  /* In seconds of bw_clock(): when the --time-limit that was given ends; ∞ without one. */
  double deadline;
  double seconds_after; /* of the time limit, which the search leaves for what follows it */
} BwInvocation;

typedef struct {
  const char *name;
  const char *operands; /* for the usage line; marked for translation, like `summary` */
  int n_operands;       /* after FILE */
  const char *summary;
  const GOptionEntry *options;
  BwExit (*run)(BwInvocation *invocation);
  gboolean reads_own_file; /* FILE is no problem */
  gboolean has_no_settings;
  char *(*dup_description)(void);          /* for the end of its help; may be NULL */
  gboolean (*is_lesson)(const char *path); /* if set, FILE may be a lesson */
  BwExit (*run_lesson)(const char *path);
  BwExit (*delegate)(char **arguments); /* if set, it does all the work */
} BwCommand;

extern const BwCommand bw_command_solve, bw_command_label, bw_command_explain, bw_command_render,
    bw_command_convert, bw_command_lesson, bw_command_verify, bw_command_range, bw_command_table,
    bw_command_worksheet;

/* Reads the options and the problem, and runs the command. `arguments` starts with its name. */
BwExit bw_command_invoke(const BwCommand *command, char **arguments);

void bw_print_table(const char *heading, BwTable *table); /* frees the table */

/* Runs the search until it ends, or until `done` says so after a step. It shows progress on a
 * terminal, and Ctrl-C ends the run. A saved run is continued only if it had not ended. It
 * ends the program if there is no memory to start. */
typedef gboolean (*BwDoneFunc)(const BwRecord *record, int step, int goal);
BwRecord *bw_invocation_search(const BwInvocation *invocation, BwDoneFunc done, int goal);
