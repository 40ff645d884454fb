/* The real window on a run of a million boxes. Its argument is the schema's folder. It needs a
 * display: support/on_desktop.py gives it one. */
#include "ui/widgets/window/window.h"
#include "solver/model/budget.h"
#include "tests/bench/large.h"
#include "ui/document/contents.h"
#include "ui/document/preferences.h"
#include "ui/widgets/parts/parts.h"
#include "ui/widgets/stage/canvas.h"

#include <stdlib.h>

#define TRIES 21

static GPtrArray *canvases; /* that can be seen */

static BwWindow *window;
static double longest_hold;
static int frames;

/* Returns the milliseconds for which the main thread was busy. */
static double iterate(void) {
  double start = bw_clock();
  if (!g_main_context_iteration(NULL, FALSE)) {
    g_usleep(300);
    return 0;
  }
  double held = 1000 * (bw_clock() - start);
  longest_hold = fmax(longest_hold, held);
  return held;
}

static void collect(GtkWidget *widget) {
  if (BW_IS_CANVAS(widget) && gtk_widget_get_mapped(widget) && gtk_widget_get_height(widget) > 0)
    g_ptr_array_add(canvases, widget);
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
       child = gtk_widget_get_next_sibling(child))
    collect(child);
}

static BwCanvas *find_canvas(const BwView *view) {
  guint i = 0;
  while (bw_canvas_get_view(canvases->pdata[i]) != view)
    i++;
  return canvases->pdata[i];
}

static void count_frame(void) {
  frames++;
}

/* The main thread's work from `start` until the next frame is painted. */
static double finish_frame(double start) {
  double held = 1000 * (bw_clock() - start);
  longest_hold = fmax(longest_hold, held);
  for (int before = frames; frames == before;)
    held += iterate();
  return held;
}

static void settle(void) {
  g_ptr_array_set_size(canvases, 0);
  collect(GTK_WIDGET(window));
  for (guint i = 0; i < canvases->len; i++)
    while (gtk_widget_get_height(canvases->pdata[i]) > 0 &&
           !bw_canvas_is_up_to_date(canvases->pdata[i]))
      iterate();
}

static int compare_times(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static gboolean report(const char *title, double *times, double target) {
  qsort(times, TRIES, sizeof *times, compare_times);
  g_print("| %s | %.1f | %.1f | %.0f |\n", title, times[TRIES / 2], times[TRIES - 1], target);
  return times[TRIES - 1] <= target;
}

static gboolean measure(BwDocument *document) {
  int last = bw_document_get_scene(document)->step;
  double times[4][TRIES];
  for (int i = 0; i < TRIES; i++) {
    double start = bw_clock();
    bw_document_seek(document, last - 1 - (last / TRIES) * (i * 8 % TRIES));
    finish_frame(start);
    settle();
    times[0][i] = 1000 * (bw_clock() - start);
  }
  bw_document_seek(document, last);
  settle();
  for (int kind = 1; kind < 4; kind++)
    for (int i = 0; i < TRIES; i++) {
      double start = bw_clock();
      if (kind == 1)
        bw_document_select(document, 1 + 47000 * i);
      else
        bw_canvas_zoom(find_canvas(kind == 2 ? &bw_view_projection : &bw_view_tree), 1.3);
      times[kind][i] = finish_frame(start);
      settle();
    }
  g_print("\n| In the window | Median (ms) | Slowest (ms) | Target |\n|---|---|---|---|\n");
  gboolean met = report("A jump, until every view shows it", times[0], 100);
  met &= report("A frame after selecting", times[1], 16);
  met &= report("A frame after zooming the projection", times[2], 16);
  met &= report("A frame after zooming the tree", times[3], 16);
  g_print("| The longest that the main thread was held | | %.1f | 50 |\n", longest_hold);
  return met && longest_hold < 50;
}

int main(int argc, char **argv) {
  if (argc != 2 || !bw_preferences_init(argv[1]))
    return 2;
  g_autoptr(AdwApplication) application =
      adw_application_new("org.boxwood.Boxwood", G_APPLICATION_NON_UNIQUE);
  g_application_register(G_APPLICATION(application), NULL, NULL);
  window = bw_window_new(GTK_APPLICATION(application));
  gtk_window_present(GTK_WINDOW(window));
  g_signal_connect(gtk_widget_get_frame_clock(GTK_WIDGET(window)), "after-paint", count_frame,
                   NULL);
  BwDocument *document = bw_window_get_document(window);
  canvases = g_ptr_array_new();
  bw_document_show_text(document, LARGE_PROBLEM, (BwLocation){"large"});
  BwSettings settings = bw_settings_preset(BW_METHOD_PROVE);
  bw_settings_parse(&settings, "rel-gap=0 abs-gap=0 time-limit=none max-steps=500000", NULL);
  bw_document_start(document, bw_document_get_problem(document), &settings, 0, (BwArrival){0});
  for (double until = bw_clock() + 2; bw_clock() < until;)
    iterate();
  longest_hold = 0;
  bw_document_run(document, NULL);
  while (!bw_document_is_at_end(document))
    iterate();
  settle();
  return !measure(document);
}
