#include "app/cli/command.h"
#include "app/cli/json.h"
#include "solver/convert/open.h"
#include "solver/explain/explain.h"
#include "solver/record/file.h"

#include <errno.h>
#include <stdio.h>

static gboolean as_json;
static char *boxes_path, *run_path;

static const GOptionEntry OPTIONS[] = {
    {"json", 0, 0, G_OPTION_ARG_NONE, &as_json, N_("Print JSON"), NULL},
    {"boxes", 0, 0, G_OPTION_ARG_FILENAME, &boxes_path, N_("Write a line of JSON for each box"),
     "OUT.jsonl"},
    {"save-run", 0, 0, G_OPTION_ARG_FILENAME, &run_path, N_("Save the run, for the window to open"),
     "OUT" BW_RUN_SUFFIX},
    {NULL},
};

static void add_best(JsonBuilder *builder, const BwRecord *record, int incumbent) {
  const BwProblem *problem = bw_record_get_problem(record);
  if (incumbent < 0) {
    bw_json_add_null(builder, "best");
    bw_json_add_null(builder, "point");
    return;
  }
  bw_json_add_number(builder, "best",
                     bw_problem_merit(problem, bw_record_get_merit(record, incumbent)));
  bw_json_begin_object(builder, "point");
  for (int i = 0; i < problem->n_variables; i++)
    bw_json_add_number(builder, problem->variables[i].name,
                       bw_record_get_point(record, incumbent)[i]);
  json_builder_end_object(builder);
  if (bw_record_get_settings(record)->exact_equalities)
    bw_json_add_number(builder, "radius", bw_record_get_incumbent(record, incumbent)->radius);
}

static void print_json(const BwRecord *record, int step) {
  static const char *const limits[] = {"steps", "time", "memory", "interrupt"};
  const BwStep *state = bw_record_get_step(record, step);
  BwStatus status = bw_record_get_status(record, step);
  g_autoptr(JsonBuilder) builder = json_builder_new();
  bw_json_begin_object(builder, NULL);
  bw_json_add_string(builder, "status", bw_status_get_name(status));
  if (status >= BW_STEP_LIMIT)
    bw_json_add_string(builder, "limit", limits[status - BW_STEP_LIMIT]);
  add_best(builder, record, state->n_incumbents - 1);
  bw_json_add_interval(builder, "enclosure", bw_record_get_enclosure(record, step));
  bw_json_add_integer(builder, "steps", step);
  bw_json_add_integer(builder, "boxes", state->n_boxes);
  bw_json_add_integer(builder, "stages", state->stage);
  bw_json_add_integer(builder, "local_searches", state->n_searches);
  bw_json_add_integer(builder, "evaluations", state->evaluations);
  bw_json_add_number(builder, "mean_split", bw_record_get_mean_split(record, step));
  bw_json_add_number(builder, "ruled_out", state->tad);
  bw_json_print(builder);
}

static void print_text(const BwRecord *record, int step) {
  const BwProblem *problem = bw_record_get_problem(record);
  const BwStep *state = bw_record_get_step(record, step);
  g_autofree char *ending = bw_explain_ending(record, step);
  g_print("%s\n", ending);
  if (bw_record_get_status(record, step) == BW_STALLED)
    g_print("%s\n", _("To go on, add “--stop-rule off”."));
  if (state->n_incumbents > 0) {
    BwTable *point = bw_table_new(BW_CELLS(_("Variable"), _("Value")));
    for (int i = 0; i < problem->n_variables; i++)
      bw_table_add(
          point, FALSE, i,
          BW_CELLS(problem->variables[i].name,
                   bw_format_exact(bw_record_get_point(record, state->n_incumbents - 1)[i]).text));
    double radius = bw_record_get_incumbent(record, state->n_incumbents - 1)->radius;
    g_autofree char *heading =
        radius > 0
            ? g_strdup_printf(
                  _("An exactly feasible point is proved to lie within %s of this one, and to "
                    "reach %s or better:"),
                  bw_format(radius, 2, BW_ROUND_UP).text,
                  bw_format_merit(problem, bw_record_get_clb(record, step), TRUE, 10).text)
            : g_strdup_printf(
                  _("The best point, proved feasible at the doubles nearest to these values, "
                    "reaches %s or better:"),
                  bw_format_merit(problem, bw_record_get_clb(record, step), TRUE, 10).text);
    bw_print_table(heading, point);
  }
  BwTable *counts = bw_table_new(
      BW_CELLS(_("Steps"), _("Boxes"), _("Stages"), _("Local searches"), _("Ruled out (%)")));
  bw_table_add(counts, FALSE, 0,
               BW_CELLS(bw_format_count(step).text, bw_format_count(state->n_boxes).text,
                        bw_format_count(state->stage).text, bw_format_count(state->n_searches).text,
                        bw_format_percent(state->tad).text));
  bw_print_table(_("The run:"), counts);
}

static gboolean write_boxes(const BwRecord *record, int step, FILE *file) {
  g_autoptr(JsonBuilder) builder = json_builder_new();
  gboolean ok = TRUE;
  for (int id = BW_ROOT; id <= bw_record_get_step(record, step)->n_boxes && ok; id++) {
    bw_json_begin_object(builder, NULL);
    bw_json_add_box_members(builder, record, step, id);
    g_autofree char *line = bw_json_finish(builder);
    ok = fprintf(file, "%s\n", line) > 0;
  }
  return fclose(file) == 0 && ok;
}

static BwExit run(BwInvocation *invocation) {
  if (boxes_path && bw_paths_are_one_file(boxes_path, invocation->path))
    return bw_fail_overwriting(boxes_path);
  if (run_path && !invocation->saved && bw_paths_are_one_file(run_path, invocation->path))
    return bw_fail_overwriting(run_path);
  /* Opened first, so that a bad path does not cost a whole run. */
  FILE *file = boxes_path ? fopen(boxes_path, "w") : NULL;
  if (boxes_path && !file)
    return bw_fail_writing(boxes_path, g_strerror(errno));
  g_autoptr(BwRecord) record = bw_invocation_search(invocation, NULL, 0);
  int step = bw_record_get_last_step(record);
  (as_json ? print_json : print_text)(record, step);
  if (file && !write_boxes(record, step, file))
    return bw_fail_writing(boxes_path, g_strerror(errno));
  g_autoptr(GError) error = NULL;
  return !run_path || bw_run_save(record, NULL, run_path, &error)
             ? BW_EXIT_RAN
             : bw_fail_writing(run_path, error->message);
}

const BwCommand bw_command_solve = {"solve", N_("FILE"), 0, N_("Search for the optimum."),
                                    OPTIONS, run};
