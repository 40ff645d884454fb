#include "ui/widgets/pages/quiz.h"

static GtkStack *stack_of(GtkWidget *content) {
  return GTK_STACK(gtk_widget_get_last_child(content));
}

void bw_practice_page_take_click(GtkWidget *content, const BwHit *hit, int n_clicks, double x,
                                 double y, BwCanvas *canvas) {
  GtkStack *stack = stack_of(content);
  if (!g_str_equal(gtk_stack_get_visible_child_name(stack), "cut") &&
      bw_quiz_take_click(gtk_stack_get_visible_child(stack), hit))
    g_signal_stop_emission_by_name(canvas, "picked");
}

BwPage bw_practice_page_new(BwSession *session) {
  GtkStack *stack = g_object_new(GTK_TYPE_STACK, "vexpand", TRUE, "hhomogeneous", FALSE, NULL);
  gtk_stack_add_titled(stack, bw_quiz_new(session, BW_QUIZ_LABELS), "labels", _("Labels"));
  gtk_stack_add_titled(stack, bw_quiz_new(session, BW_QUIZ_SOURCES), "sources", _("Sources"));
  gtk_stack_add_titled(stack, bw_quiz_new(session, BW_QUIZ_FATES), "fates", _("Fates"));
  gtk_stack_add_titled(stack, bw_own_cut_new(session), "cut", _("Your Cut"));
  GtkWidget *page = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
  gtk_widget_add_css_class(page, "practice");
  gtk_box_append(GTK_BOX(page), g_object_new(GTK_TYPE_STACK_SWITCHER, "stack", stack, NULL));
  gtk_box_append(GTK_BOX(page), GTK_WIDGET(stack));
  return (BwPage){"practice", _("Practice"), page};
}
