#include "ui/widgets/pages/pages.h"

static void toggle_collapsed(BwSession *session) {
  BwScene *scene = bw_session_get_scene(session);
  if (bw_box_get_fate(bw_record_get_box(scene->record, scene->selected), scene->step) !=
      BW_FATE_SPLIT)
    return;
  bw_set_toggle(&scene->collapsed, scene->selected);
  bw_session_notify(session);
}

static int find_sibling(const BwScene *scene, int by) {
  int parent = bw_record_get_box(scene->record, scene->selected)->parent;
  if (parent == BW_NO_BOX)
    return scene->selected;
  const BwBox *above = bw_record_get_box(scene->record, parent);
  return CLAMP(scene->selected + by, above->first_child,
               above->first_child + above->n_children - 1);
}

static gboolean on_key(BwSession *session, guint key, guint code, GdkModifierType modifiers) {
  BwScene *scene = bw_session_get_scene(session);
  const BwBox *box = bw_record_get_box(scene->record, scene->selected);
  if (modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK))
    return FALSE;
  if (key == GDK_KEY_Up) {
    bw_session_select(session, MAX(box->parent, BW_ROOT));
  } else if (key == GDK_KEY_Down) {
    if (bw_set_holds(scene->collapsed, scene->selected))
      toggle_collapsed(session);
    if (bw_box_get_fate(box, scene->step) == BW_FATE_SPLIT)
      bw_session_select(session, box->first_child);
  } else if (key == GDK_KEY_Left || key == GDK_KEY_Right) {
    bw_session_select(session, find_sibling(scene, key == GDK_KEY_Left ? -1 : 1));
  } else if (key == GDK_KEY_Return) {
    toggle_collapsed(session);
  } else {
    return FALSE;
  }
  return TRUE;
}

void bw_canvas_add_tree_keys(BwCanvas *canvas) {
  GtkEventController *keys = gtk_event_controller_key_new();
  g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), bw_canvas_get_session(canvas));
  gtk_widget_add_controller(GTK_WIDGET(canvas), keys);
}

static void on_picked(BwCanvas *canvas, const BwHit *hit, int n_clicks) {
  BwSession *session = bw_canvas_get_session(canvas);
  /* The first click may have moved the tree, so the second is about the selection. */
  if (n_clicks == 2)
    toggle_collapsed(session);
  else if (hit->n_boxes > 0)
    bw_session_select(session, g_array_index(hit->boxes, int, 0));
}

BwPage bw_tree_page_new(BwSession *session) {
  BwCanvas *canvas = bw_canvas_new(session, &bw_view_tree, TRUE);
  g_signal_connect(canvas, "picked", G_CALLBACK(on_picked), NULL);
  bw_canvas_add_tree_keys(canvas);
  GtkWidget *collapse = bw_button_new("list-remove-symbolic",
                                      _("Collapse or expand the selected box (Return). Up, Down, "
                                        "Shift+Left and Shift+Right move through the tree."),
                                      G_CALLBACK(toggle_collapsed), session);
  return (BwPage){"tree", _("Box tree"), GTK_WIDGET(canvas), collapse, canvas};
}
