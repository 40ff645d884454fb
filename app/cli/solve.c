#include "app/cli/command.h"
#include "app/cli/json.h"
#include "solver/convert/open.h"
#include "solver/explain/explain.h"
#include "solver/explain/obstacle.h"
#include "solver/explain/solutions.h"
#include "solver/explain/tolerance.h"
#include "solver/read/output.h"
#include "solver/record/file.h"

#define MOST_SOLUTIONS_TOLD 100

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

static void add_best(json_object *object, const BwRecord *record, int incumbent) {
  const BwProblem *problem = bw_record_get_problem(record);
  if (incumbent < 0) {
    bw_json_add_null(object, "best");
    bw_json_add_null(object, "point");
    return;
  }
  bw_json_add_number(object, "best",
                     bw_problem_merit(problem, bw_record_get_merit(record, incumbent)));
  json_object *point = bw_json_add_object(object, "point");
  for (int i = 0; i < problem->n_variables; i++)
    bw_json_add_number(point, problem->variables[i].name,
                       bw_record_get_point(record, incumbent)[i]);
  if (bw_settings_are_exact(bw_record_get_settings(record)))
    bw_json_add_number(object, "radius", bw_record_get_incumbent(record, incumbent)->radius);
}

/* Nothing else would tell a script that a problem without equalities got their tolerance. */
static void warn_of_twins(json_object *warnings, const BwRecord *record) {
  if (!bw_record_find_twin(record))
    return;
  g_autoptr(GString) text = g_string_new(NULL);
  bw_say_tolerance(text, record);
  bw_json_add_string(warnings, NULL, text->str);
}

static const char *get_offer_of_exactness(void) {
  return _("For exact equalities, solve the problem with “--exact-equalities on”.");
}

static void warn_of_loose_equality(json_object *warnings, const BwRecord *record, int step) {
  g_autofree char *warning = bw_explain_loose_equality(record, step);
  g_autofree char *text = warning ? g_strjoin(" ", warning, get_offer_of_exactness(), NULL) : NULL;
  if (text)
    bw_json_add_string(warnings, NULL, text);
}

static void add_ray(json_object *parent, const BwRecord *record, int step) {
  const BwProblem *problem = bw_record_get_problem(record);
  BwRay ray;
  if (!bw_record_find_ray(record, step, &ray))
    return;
  json_object *object = bw_json_add_object(parent, "ray");
  json_object *origin = bw_json_add_object(object, "origin");
  json_object *direction = bw_json_add_object(object, "direction");
  for (int i = 0; i < problem->n_variables; i++) {
    bw_json_add_number(origin, problem->variables[i].name, ray.origin[i]);
    bw_json_add_number(direction, problem->variables[i].name, ray.direction[i]);
  }
  bw_json_add_number(object, "start", ray.start);
  bw_json_add_boolean(object, "inward", ray.is_inward);
}

static void print_json(const BwRecord *record, int step, const GPtrArray *diagnostics) {
  static const char *const limits[] = {"steps", "time", "memory", "interrupt", "boxes"};
  const BwStep *state = bw_record_get_step(record, step);
  BwStatus status = bw_record_get_status(record, step);
  json_object *object = json_object_new_object();
  bw_json_add_string(object, "status", bw_status_get_name(status));
  if (bw_status_is_limit(status))
    bw_json_add_string(object, "limit", limits[status - BW_STEP_LIMIT]);
  add_best(object, record, state->n_incumbents - 1);
  bw_json_add_interval(object, "enclosure", bw_record_get_enclosure(record, step));
  bw_json_add_integer(object, "steps", step);
  bw_json_add_integer(object, "boxes", state->n_boxes);
  bw_json_add_integer(object, "stages", state->stage);
  bw_json_add_integer(object, "local_searches", state->n_searches);
  bw_json_add_integer(object, "evaluations", state->evaluations);
  bw_json_add_number(object, "mean_split", bw_record_get_mean_split(record, step));
  bw_json_add_number(object, "ruled_out", state->tad);
  bw_json_add_tolerances(object, bw_record_get_settings(record));
  json_object *warnings = bw_json_add_array(object, "warnings");
  for (guint i = 0; i < diagnostics->len; i++) {
    const BwDiagnostic *warning = diagnostics->pdata[i];
    g_autofree char *text =
        g_strdup_printf("%d:%d: %s", warning->place.line, warning->place.column, warning->message);
    bw_json_add_string(warnings, NULL, text);
  }
  g_autoptr(BwSolutions) solutions =
      bw_record_get_settings(record)->all ? bw_solutions_new(record, step) : NULL;
  g_autofree char *warning = solutions ? bw_solutions_dup_warning(solutions, record) : NULL;
  g_autofree char *obstacle = bw_explain_obstacle(record, step);
  if (warning || obstacle)
    bw_json_add_string(warnings, NULL, obstacle ? obstacle : warning);
  warn_of_twins(warnings, record);
  warn_of_loose_equality(warnings, record, step);
  add_ray(object, record, step);
  if (solutions)
    bw_json_add_solutions(object, solutions, bw_record_get_problem(record));
  bw_json_print(object);
}

static char *dup_point_heading(const BwRecord *record, int incumbent) {
  const BwProblem *problem = bw_record_get_problem(record);
  double radius = bw_record_get_incumbent(record, incumbent)->radius;
  GString *out = g_string_new(NULL);
  if (radius > 0)
    bw_say(out,
           _("An exactly feasible point is proved to lie within %s of the doubles nearest to the "
             "values below."),
           bw_format(radius, 2, BW_ROUND_UP).text);
  else
    bw_say(out,
           _("The point below is proved feasible, with each free variable at the nearest double."));
  if (problem->has_objective)
    bw_say(out, _("It reaches %s or better."),
           bw_format_merit(problem, bw_record_get_merit(record, incumbent), TRUE, 10).text);
  return g_string_free(out, FALSE);
}

static void print_point(const BwRecord *record, int incumbent) {
  const BwProblem *problem = bw_record_get_problem(record);
  g_autofree char *heading = dup_point_heading(record, incumbent);
  BwTable *table = bw_table_new(BW_CELLS(_("Variable"), _("Value")));
  for (int i = 0; i < problem->n_variables; i++) {
    g_autofree char *value =
        bw_coordinate_dup_text(problem, i, bw_record_get_point(record, incumbent)[i]);
    bw_table_add(table, FALSE, i, BW_CELLS(problem->variables[i].name, value));
  }
  bw_print_table(heading, table);
}

static void print_text(const BwRecord *record, int step) {
  const BwStep *state = bw_record_get_step(record, step);
  g_autofree char *ending = bw_explain_ending(record, step);
  g_autofree char *warning = bw_explain_loose_equality(record, step);
  g_print("%s\n", ending);
  if (warning)
    g_print("%s\n", get_offer_of_exactness());
  if (bw_record_get_status(record, step) == BW_STALLED)
    g_print("%s\n", _("To go on, add “--stop-rule off”."));
  g_autoptr(BwSolutions) solutions =
      bw_record_get_settings(record)->all ? bw_solutions_new(record, step) : NULL;
  if (solutions)
    bw_print_table(
        _("The boxes that are left, merged where they touch:"),
        bw_solutions_table_new(solutions, bw_record_get_problem(record), MOST_SOLUTIONS_TOLD));
  else if (state->n_incumbents > 0 && bw_record_get_status(record, step) != BW_UNBOUNDED)
    print_point(record, state->n_incumbents - 1);
  BwTable *counts = bw_table_new(
      BW_CELLS(_("Steps"), _("Boxes"), _("Stages"), _("Local searches"), _("Ruled out (%)")));
  bw_table_add(counts, FALSE, 0,
               BW_CELLS(bw_format_count(step).text, bw_format_count(state->n_boxes).text,
                        bw_format_count(state->stage).text, bw_format_count(state->n_searches).text,
                        bw_format_percent(state->tad).text));
  bw_print_table(_("The run:"), counts);
}

static void write_boxes(FILE *stream, gconstpointer record) {
  int step = bw_record_get_last_step(record);
  for (int id = BW_ROOT; id <= bw_record_get_step(record, step)->n_boxes && !ferror(stream); id++) {
    json_object *object = json_object_new_object();
    bw_json_add_box_members(object, record, step, id);
    g_autofree char *line = bw_json_finish(object);
    (void)fprintf(stream, "%s\n", line);
  }
}

/* One that fails does not cost the other. */
static BwExit write_files(const BwRecord *record) {
  BwExit status = BW_EXIT_RAN;
  g_autoptr(GError) error = NULL;
  if (boxes_path && !bw_file_write(boxes_path, write_boxes, record, &error))
    status = bw_fail_writing(boxes_path, error->message);
  g_clear_error(&error);
  if (run_path && !bw_run_save(record, NULL, run_path, &error))
    status = bw_fail_writing(run_path, error->message);
  return status;
}

static BwExit run(BwInvocation *invocation) {
  if (boxes_path && bw_paths_are_one_file(boxes_path, invocation->path))
    return bw_fail_overwriting(boxes_path);
  if (run_path && !invocation->saved && bw_paths_are_one_file(run_path, invocation->path))
    return bw_fail_overwriting(run_path);
  if (run_path && boxes_path &&
      (bw_paths_are_one_file(run_path, boxes_path) ||
       (g_str_equal(run_path, boxes_path) && !g_file_test(run_path, G_FILE_TEST_EXISTS))))
    return bw_fail_usage("%s", _("--boxes and --save-run need a file each."));
  /* A bad path should not cost a whole run. */
  g_autoptr(GError) error = NULL;
  if (boxes_path && !bw_file_check_writable(boxes_path, &error))
    return bw_fail_writing(boxes_path, error->message);
  if (run_path && !bw_file_check_writable(run_path, &error))
    return bw_fail_writing(run_path, error->message);
  invocation->evidence.bytes = run_path ? BW_ALL_EVIDENCE : 0;
  g_autoptr(BwRecord) record = bw_invocation_search(invocation, NULL, 0);
  int step = bw_record_get_last_step(record);
  /* The files come first, as printing may be cut short. */
  BwExit status = write_files(record);
  if (as_json)
    print_json(record, step, invocation->diagnostics);
  else
    print_text(record, step);
  return status;
}

const BwCommand bw_command_solve = {"solve", N_("FILE"), 0, N_("Search for the optimum."),
                                    OPTIONS, run};
