/* A search, with its progress on the terminal. */
#include "app/cli/command.h"
#include "solver/explain/explain.h"

#include <signal.h>
#include <unistd.h>

#define SECONDS_PER_REPORT 0.2
#define CLEAR_LINE "\r\033[K"

/* Left to the end of the process, as freeing a large one would overrun the time limit. */
static BwSearch *volatile running;

static void on_interrupt(int signal_number) {
  if (running)
    bw_search_interrupt(running);
}

static void report(const BwRecord *record, int step) {
  g_autofree char *enclosure = bw_explain_enclosure(record, step);
  g_printerr(CLEAR_LINE);
  g_printerr(_("step %d, %s, %s%% ruled out"), step, enclosure,
             bw_format_percent(bw_record_get_step(record, step)->tad).text);
}

BwRecord *bw_invocation_search(const BwInvocation *invocation, BwDoneFunc done, int goal) {
  if (!invocation->saved && !bw_search_can_start(invocation->problem, &invocation->settings)) {
    g_printerr("%s: %s\n", invocation->path,
               _("The system has too little memory for this problem."));
    exit(BW_EXIT_BAD_FILE);
  }
  BwRecord *record = invocation->saved ? bw_record_ref(invocation->saved)
                                       : bw_record_new(invocation->problem, &invocation->settings);
  if (!invocation->saved || invocation->evidence.bytes > 0)
    bw_record_set_evidence_policy(record, invocation->evidence);
  BwSearch *search = bw_search_new(record);
  bw_search_count_time(search, bw_terminal_get_age() + invocation->seconds_after);
  running = search;
  /* A second Ctrl-C ends the program at once. */
  sigaction(SIGINT,
            &(struct sigaction){.sa_handler = on_interrupt, .sa_flags = SA_RESETHAND | SA_RESTART},
            NULL);

  gboolean on_terminal = isatty(STDERR_FILENO);
  gboolean reported = FALSE;
  double next_report = bw_clock() + SECONDS_PER_REPORT;
  while (bw_search_step(search, NULL) == BW_RUNNING) {
    int step = bw_record_get_last_step(record);
    if (done && done(record, step, goal))
      break;
    if (on_terminal && bw_clock() >= next_report) {
      report(record, step);
      reported = TRUE;
      next_report = bw_clock() + SECONDS_PER_REPORT;
    }
  }
  if (reported)
    g_printerr(CLEAR_LINE);
  return record;
}
