#include "ui/widgets/pages/pages.h"

static void on_picked(BwCanvas *canvas, const BwHit *hit) {
  if (hit->step >= 0)
    bw_session_seek(bw_canvas_get_session(canvas), hit->step);
}

BwPage bw_chart_page_new(BwSession *session) {
  BwCanvas *canvas = bw_canvas_new(session, &bw_view_chart, TRUE);
  g_signal_connect_after(canvas, "picked", G_CALLBACK(on_picked), NULL);
  /* It shows the steps ahead too, so it changes as the search works on. */
  g_signal_connect_object(session, "progressed", G_CALLBACK(gtk_widget_queue_draw), canvas,
                          G_CONNECT_SWAPPED);
  return (BwPage){"chart", _("Chart"), GTK_WIDGET(canvas), NULL, canvas};
}
