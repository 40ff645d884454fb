/* boxwood-render: what boxwood-cli runs for render, worksheet and check-lesson. */
#include "app/cli/command.h"
#include "app/render/lesson.h"
#include "app/render/timed.h"
#include "app/render/worksheet.h"
#include "ui/export/export.h"
#include "ui/web/web.h"

#include <string.h>

#define COURSE BW_LESSON_PREFIX "all"
#define MOST_EVIDENCE (256 << 20)
#define DRAWING_SHARE (1.0 / 3) /* of a time limit that is given */
#define DRAWING_SECONDS 0.5     /* with loading the fonts; of a short limit, half */

static char *view_name, *output, *formula, *axes, *slice, *size, *layers, *form;
static int step = G_MININT, to_step = G_MININT, box = G_MININT;
static gboolean dark;
static double scale = 1;

static const GOptionEntry OPTIONS[] = {
    {"view", 0, 0, G_OPTION_ARG_FILENAME, &view_name, N_("What to draw"),
     "projection|tree|expression|ranges|chart|queue|weights|matrix|enclosures|convergence"},
    {"form", 0, 0, G_OPTION_ARG_FILENAME, &form, N_("The enclosure to draw"),
     "natural|mean-value|monotone|affine|pieces|true"},
    {"layers", 0, 0, G_OPTION_ARG_FILENAME, &layers,
     N_("What the projection shows; by default the first two"),
     "regions,objective,tree,paths,evidence"},
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output, N_("The file to write"),
     "OUT.svg|pdf|png|csv|dot|html"},
    {"step", 0, 0, G_OPTION_ARG_INT, &step, N_("The step to show; by default the last"), "N"},
    {"to-step", 0, 0, G_OPTION_ARG_INT, &to_step, N_("The last step of a PDF or a web page"), "N"},
    {"box", 0, 0, G_OPTION_ARG_INT, &box, N_("The box to select; by default the step’s own"), "N"},
    {"formula", 0, 0, G_OPTION_ARG_FILENAME, &formula, N_("The constraint whose tree to draw"),
     N_("NAME")},
    {"axes", 0, 0, G_OPTION_ARG_FILENAME, &axes, N_("The two variables to project on"), "X,Y"},
    {"slice", 0, 0, G_OPTION_ARG_FILENAME, &slice,
     N_("Slice through the selected box or the best point"), "box|best"},
    {"size", 0, 0, G_OPTION_ARG_FILENAME, &size, N_("In points"), N_("WIDTHxHEIGHT")},
    {"scale", 0, 0, G_OPTION_ARG_DOUBLE, &scale, N_("Enlarge text and lines by this factor"), "X"},
    {"dark", 0, 0, G_OPTION_ARG_NONE, &dark, N_("Use the dark style"), NULL},
    {NULL},
};

static gboolean is_past(const BwRecord *record, int reached, int goal) {
  return reached > goal;
}

static gboolean read_size(BwFrame *frame) {
  char *end = NULL;
  frame->width = floor(g_ascii_strtod(size, &end));
  frame->height = *end == 'x' ? floor(g_ascii_strtod(end + 1, &end)) : 0;
  return *end == '\0' && frame->width >= 100 && frame->width <= 8000 && frame->height >= 100 &&
         frame->height <= 8000;
}

/* A constant objective has no tree worth drawing. */
static int choose_formula(const BwProblem *problem) {
  const BwExpr *objective = &problem->formulas[BW_OBJECTIVE].expr;
  return formula ? bw_problem_find_formula(problem, formula)
                 : problem->n_formulas > 1 && objective->nodes[bw_expr_root(objective)].constant;
}

static BwExit set_scene(BwScene *scene) {
  const BwProblem *problem = bw_scene_get_problem(scene);
  g_autoptr(GError) error = NULL;
  if (box != G_MININT &&
      (box < BW_ROOT || box > bw_record_get_step(scene->record, scene->step)->n_boxes))
    return bw_fail_usage(_("There is no box %d at step %d."), box, scene->step);
  if (axes && !bw_axes_parse(problem, axes, scene->axes, &error))
    return bw_fail_usage("%s", error->message);
  if (layers && !bw_layers_parse(layers, &scene->layers, &error))
    return bw_fail_usage("%s", error->message);
  scene->ranges.form = form ? bw_form_find(form) : BW_FORM_NATURAL;
  if (scene->ranges.form < 0)
    return bw_fail_usage(_("There is no form “%s”."), form);
  scene->backward &= !(scene->layers & BW_LAYER_PATHS);
  scene->selected = box != G_MININT ? box : scene->selected;
  scene->formula = choose_formula(problem);
  scene->depth = !slice                      ? BW_DEPTH_ALL
                 : g_str_equal(slice, "box") ? BW_DEPTH_SLICE_AT_BOX
                                             : BW_DEPTH_SLICE_AT_BEST;
  scene->theme = (BwTheme){dark, scale};
  return scene->formula >= 0 ? BW_EXIT_RAN
                             : bw_fail_usage(_("There is no constraint “%s”."), formula);
}

static gboolean lists_boxes(void) {
  return bw_format_from_path(output) == BW_FORMAT_CSV ||
         bw_format_from_path(output) == BW_FORMAT_DOT;
}

static GBytes *make_export(gconstpointer data, int last, GError **error) {
  BwExport export = *(const BwExport *)data;
  if (export.last_step > export.scene.step)
    export.last_step = last;
  else
    export.scene.step = last;
  return bw_export_dup_bytes(&export, bw_format_from_path(output), error);
}

static BwDrawing describe_export(const BwExport *export) {
  int shown = export->scene.step;
  BwDrawing drawing = {make_export, export, &export->scene, shown, MAX(shown, export->last_step)};
  if (drawing.last == shown && lists_boxes())
    drawing.first = 0;
  else if (drawing.last > shown)
    drawing.first = drawing.last - shown < BW_MOST_PAGES ? shown + 1 : drawing.last;
  return drawing;
}

static BwExit write_run(BwExport *export, BwRecord *record, double deadline) {
  int last = bw_record_get_last_step(record);
  bw_scene_init(&export->scene, record,
                step != G_MININT      ? MIN(step, last)
                : to_step != G_MININT ? 0
                                      : last);
  if (step > last)
    g_printerr(_("The run ends at step %d, so that step is shown.\n"), last);
  export->last_step = CLAMP(to_step, 0, last);
  g_autoptr(GError) error = NULL;
  BwExit status = set_scene(&export->scene);
  if (status == BW_EXIT_RAN && !bw_drawing_write(describe_export(export), deadline, output, &error))
    status = error->domain == G_OPTION_ERROR ? bw_fail_usage("%s", error->message)
                                             : bw_fail_writing(output, error->message);
  bw_scene_clear(&export->scene);
  return status;
}

/* The first option given that a web page has no use for; or NULL. */
static const char *find_stray_option(gboolean is_lesson) {
  const struct {
    const char *name;
    gboolean is_stray;
  } options[] = {{"view", view_name != NULL},
                 {"form", form != NULL},
                 {"layers", layers != NULL},
                 {"box", box != G_MININT},
                 {"slice", slice != NULL},
                 {"size", size != NULL},
                 {"scale", scale != 1},
                 {"step", is_lesson && step != G_MININT},
                 {"to-step", is_lesson && to_step != G_MININT},
                 {"formula", is_lesson && formula},
                 {"axes", is_lesson && axes}};
  for (gsize i = 0; i < G_N_ELEMENTS(options); i++)
    if (options[i].is_stray)
      return options[i].name;
  return NULL;
}

static BwExit run_lesson(const char *path) {
  gboolean is_course = g_str_equal(path, COURSE);
  if (!output || bw_path_is_web_page(output) == is_course)
    return bw_fail_usage(_("Write a lesson with -o NAME.html, and lesson:all with -o FOLDER."));
  if (find_stray_option(TRUE))
    return bw_fail_usage(_("--%s does not apply here."), find_stray_option(TRUE));
  g_autoptr(BwLesson) lesson = is_course ? NULL : bw_load_lesson(path);
  if (!lesson && !is_course)
    return BW_EXIT_BAD_FILE;
  g_autoptr(GError) error = NULL;
  return (is_course ? bw_web_write_course(output, dark, &error)
                    : bw_web_write_lesson(lesson, dark, output, &error))
             ? BW_EXIT_RAN
             : bw_fail_writing(output, error->message);
}

static gboolean is_past_page(const BwRecord *record, int reached, int goal) {
  return reached > goal || (goal == G_MAXINT && reached > MAX(step, 0) &&
                            bw_web_find_last_step(record, MAX(step, 0), reached) < reached);
}

typedef struct {
  const BwScene *scene;
  const char *title;
} Page;

static GBytes *make_page(gconstpointer data, int last, GError **error) {
  const Page *page = data;
  return bw_web_dup_run(page->scene, last, page->title, error);
}

static BwExit write_page(BwInvocation *invocation) {
  if (find_stray_option(FALSE))
    return bw_fail_usage(_("--%s does not apply here."), find_stray_option(FALSE));
  int goal = to_step != G_MININT ? to_step : G_MAXINT;
  invocation->evidence.bytes = MOST_EVIDENCE;
  g_autoptr(BwRecord) record = bw_invocation_search(invocation, is_past_page, goal);
  int last = MIN(bw_record_get_last_step(record), goal);
  if (step > last)
    g_printerr(_("The run ends at step %d, so that step is shown.\n"), last);
  g_auto(BwScene) scene;
  bw_scene_init(&scene, record, CLAMP(step, 0, last));
  if (invocation->example)
    bw_example_set_scene(invocation->example, &scene);
  int usual = scene.formula;
  BwExit status = set_scene(&scene);
  scene.formula = formula || usual == BW_OBJECTIVE ? scene.formula : usual;
  g_autofree char *name = g_filename_display_basename(invocation->path);
  g_autoptr(GError) error = NULL;
  Page page = {&scene, invocation->example ? _(invocation->example->title) : name};
  gboolean fits = bw_web_find_last_step(record, scene.step, last) == last;
  BwDrawing drawing = {make_page, &page, &scene, fits ? scene.step : last, last};
  if (status != BW_EXIT_RAN || bw_drawing_write(drawing, invocation->deadline, output, &error))
    return status;
  return error->domain == G_OPTION_ERROR
             ? bw_fail_usage("%s\n  --step %d --to-step %d", error->message, scene.step,
                             bw_web_find_last_step(record, scene.step, last))
             : bw_fail_writing(output, error->message);
}

static BwExit run(BwInvocation *invocation) {
  BwExport export = {.view = bw_view_find(view_name ? view_name : "projection")};
  if (!output || (bw_format_from_path(output) == BW_FORMAT_UNKNOWN && !bw_path_is_web_page(output)))
    return bw_fail_usage(
        _("Name the file to write with -o. It may end in .svg, .pdf, .png, .csv, .dot or .html."));
  if (!export.view)
    return bw_fail_usage(_("There is no view “%s”."), view_name);
  if (layers && export.view != &bw_view_projection)
    return bw_fail_usage(_("Only the projection has layers."));
  if ((step < 0 && step != G_MININT) || (to_step != G_MININT && to_step < MAX(step, 0)))
    return bw_fail_usage(_("Steps count up from 0."));
  double limit = invocation->settings.time_limit;
  if (isfinite(invocation->deadline))
    invocation->seconds_after = fmax(DRAWING_SHARE * limit, fmin(DRAWING_SECONDS, limit / 2));
  if (bw_path_is_web_page(output))
    return write_page(invocation);
  if (slice && !g_str_equal(slice, "box") && !g_str_equal(slice, "best"))
    return bw_fail_usage(_("A slice is at “box” or at “best”."));
  if ((size && !read_size(&export.frame)) || !(scale >= 0.25 && scale <= 8))
    return bw_fail_usage(_("A size is written like 800x600, with sides from 100 to 8000, and a "
                           "scale is from 0.25 to 8."));
  /* The step after the last one shown has the coming cut; a chart shows the whole run. */
  gboolean whole = MAX(step, to_step) < 0 || export.view == &bw_view_chart;
  invocation->evidence.box = box;
  /* Without a box, the evidence to draw is that of one which is not known yet. */
  invocation->evidence.bytes =
      box == G_MININT && layers && strstr(layers, "evidence") ? MOST_EVIDENCE : 0;
  g_autoptr(BwRecord) record =
      bw_invocation_search(invocation, whole ? NULL : is_past, MAX(step, to_step));
  return write_run(&export, record, invocation->deadline);
}

int main(int argc, char **argv) {
  static const BwCommand command = {"render",
                                    N_("FILE -o OUT"),
                                    0,
                                    N_("Draw a view, or write the boxes or their tree."),
                                    OPTIONS,
                                    run,
                                    .dup_description = bw_dup_lesson_list,
                                    .is_lesson = bw_path_is_lesson,
                                    .run_lesson = run_lesson};
  bw_terminal_open();
  if (g_strcmp0(argv[0], "check-lesson") == 0)
    return bw_terminal_close(bw_lesson_check_invoke(argv));
  return bw_terminal_close(g_strcmp0(argv[0], "worksheet") == 0
                               ? bw_worksheet_invoke(argv)
                               : bw_command_invoke(&command, argv));
}
