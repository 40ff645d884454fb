#include "ui/widgets/stage/canvas.h"

#include "ui/document/worker.h"

#include <glib/gi18n-lib.h>

/* Beyond this many boxes or expression nodes, pictures are made off the main thread. */
#define MOST_BOXES_AT_ONCE 2000
#define MOST_NODES_AT_ONCE 2000
#define ZOOM_STEP 1.3
#define PAN_STEP 60

struct _BwCanvas {
  GtkWidget parent;
  BwDocument *document;
  const BwView *view;
  BwCanvasKind kind;
  BwFrame *frame;
  BwFrame own_frame;
  AdwAnimation *animation;
  BwPicture *picture;
  GskRenderNode *image; /* of the picture; NULL once anything has changed */
  gboolean preparing;
  gboolean must_reveal, must_describe;
  gboolean is_held, is_zoomed;
  /* As they were at the last change. The record is only compared. */
  const BwRecord *record;
  int step, selected, next_box;
  gboolean was_whole;

  double pointer_x, pointer_y;
  BwCamera grabbed; /* at the start of a drag */
  gboolean dragged;
  double pinch;
};

G_DEFINE_FINAL_TYPE(BwCanvas, bw_canvas, GTK_TYPE_WIDGET)

static guint picked_signal, zoomed_signal;

BwDocument *bw_canvas_get_document(BwCanvas *self) {
  return self->document;
}

const BwView *bw_canvas_get_view(BwCanvas *self) {
  return self->view;
}

static const BwScene *scene_of(BwCanvas *self) {
  return bw_document_get_scene(self->document);
}

static void invalidate(BwCanvas *self) {
  g_clear_pointer(&self->image, gsk_render_node_unref);
  (self->kind == BW_CANVAS_FITTED ? gtk_widget_queue_resize
                                  : gtk_widget_queue_draw)(GTK_WIDGET(self));
}

static void take_picture(BwCanvas *self, BwPicture *picture) {
  const BwScene *old = self->picture ? &self->picture->scene : NULL;
  const BwScene *new = &picture->scene;
  gboolean other_axes = old && self->view == &bw_view_projection &&
                        (old->axes[0] != new->axes[0] || old->axes[1] != new->axes[1]);
  /* With the paths, the camera is the diagram's. */
  gboolean other_tree = old && self->view == &bw_view_projection &&
                        ((old->layers ^ new->layers) & BW_LAYER_PATHS ||
                         (new->layers &BW_LAYER_PATHS && old->formula != new->formula));
  if ((other_axes || other_tree) && self->frame->framing == BW_FRAMING_FREE) {
    self->frame->framing =
        bw_workspaces[bw_document_get_arrangement(self->document)->workspace].framing;
    gtk_widget_queue_draw(GTK_WIDGET(self));
  }
  g_clear_pointer(&self->picture, bw_picture_free);
  self->picture = picture;
  g_clear_pointer(&self->image, gsk_render_node_unref);
}

typedef struct {
  const BwView *view;
  BwScene scene;
  BwFrame frame;
  BwPicture *picture;
} Order;

static void prepare_in_thread(gpointer data) {
  Order *order = data;
  order->picture = bw_picture_new(order->view, &order->scene, &order->frame);
  bw_scene_clear(&order->scene);
}

static void on_prepared(gpointer canvas, gpointer data) {
  BwCanvas *self = canvas;
  g_autofree Order *order = data;
  self->preparing = FALSE;
  if (!self->document || order->view != self->view) {
    gtk_widget_queue_draw(canvas);
    bw_picture_free(order->picture);
    return;
  }
  take_picture(self, order->picture);
  invalidate(self);
}

static gboolean is_heavy(const BwScene *scene) {
  return bw_problem_count_nodes(bw_scene_get_problem(scene)) > MOST_NODES_AT_ONCE ||
         bw_record_get_step(scene->record, scene->step)->n_boxes > MOST_BOXES_AT_ONCE;
}

static gboolean is_current(BwCanvas *self) {
  return self->picture && bw_picture_suits(self->picture, scene_of(self), self->frame);
}

gboolean bw_canvas_is_up_to_date(BwCanvas *self) {
  return self->image && is_current(self);
}

static void update_picture(BwCanvas *self) {
  const BwScene *scene = scene_of(self);
  /* Twice, as a picture of something new resets the framing. */
  for (int i = 0; i < 2 && !self->preparing && !is_heavy(scene) && !is_current(self); i++)
    take_picture(self, bw_picture_new(self->view, scene, self->frame));
  if (self->preparing || is_current(self))
    return;
  Order *order = g_new(Order, 1);
  *order = (Order){self->view, .frame = *self->frame};
  bw_scene_copy(&order->scene, scene);
  bw_worker_run(self, prepare_in_thread, on_prepared, order);
  self->preparing = TRUE;
}

/* GTK's own Cairo context records and replays, which is many times slower than an image. */
static cairo_surface_t *render(BwCanvas *self, GArray *lettering) {
  double resolution = self->frame->resolution;
  cairo_surface_t *surface =
      cairo_image_surface_create(CAIRO_FORMAT_ARGB32, (int)(self->frame->width * resolution),
                                 (int)(self->frame->height * resolution));
  cairo_surface_set_device_scale(surface, resolution, resolution);
  cairo_t *cr = cairo_create(surface);
  bw_picture_paint(self->picture, scene_of(self), self->frame, cr, lettering);
  cairo_destroy(cr);
  return surface;
}

static GskRenderNode *make_texture_node(cairo_surface_t *surface, const graphene_rect_t *bounds) {
  int height = cairo_image_surface_get_height(surface);
  gsize stride = (gsize)cairo_image_surface_get_stride(surface);
  g_autoptr(GBytes) bytes =
      g_bytes_new_with_free_func(cairo_image_surface_get_data(surface), stride * (gsize)height,
                                 (GDestroyNotify)cairo_surface_destroy, surface);
  g_autoptr(GdkTexture) texture = gdk_memory_texture_new(cairo_image_surface_get_width(surface),
                                                         height, GDK_MEMORY_DEFAULT, bytes, stride);
  return gsk_texture_node_new(texture, bounds);
}

static GskRenderNode *make_image(BwCanvas *self) {
  cairo_surface_t *surface = render(self, NULL);
  graphene_rect_t bounds = GRAPHENE_RECT_INIT(0, 0, self->frame->width, self->frame->height);
  if (!GSK_IS_CAIRO_RENDERER(gtk_native_get_renderer(gtk_widget_get_native(GTK_WIDGET(self)))))
    return make_texture_node(surface, &bounds);
  /* GTK's software renderer would convert each pixel of a texture at every frame. */
  GskRenderNode *node = gsk_cairo_node_new(&bounds);
  cairo_t *cr = gsk_cairo_node_get_draw_context(node);
  cairo_set_source_surface(cr, surface, 0, 0);
  cairo_paint(cr);
  cairo_destroy(cr);
  cairo_surface_destroy(surface);
  return node;
}

GArray *bw_canvas_dup_lettering(BwCanvas *self) {
  GArray *lettering = g_array_new(FALSE, FALSE, sizeof(BwLettering));
  if (self->image)
    cairo_surface_destroy(render(self, lettering));
  return lettering;
}

char *bw_canvas_dup_text(BwCanvas *self, const graphene_point_t *at) {
  if (!self->picture)
    return NULL;
  g_auto(BwHit) hit =
      at ? bw_picture_pick(self->picture, scene_of(self), self->frame, at->x, at->y) : (BwHit){0};
  return hit.tooltip && hit.n_boxes <= 1
             ? g_steal_pointer(&hit.tooltip)
             : bw_picture_describe(self->picture, scene_of(self), self->frame);
}

static void describe(BwCanvas *self) {
  g_autofree char *text = bw_canvas_dup_text(self, NULL);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text,
                                 -1);
  self->must_describe = FALSE;
}

static void emit_zoomed(gpointer canvas) {
  if (BW_CANVAS(canvas)->document)
    g_signal_emit(canvas, zoomed_signal, 0, BW_CANVAS(canvas)->is_zoomed);
  g_object_unref(canvas);
}

static void note_zoom(BwCanvas *self) {
  BwFrame whole = *self->frame;
  whole.framing = BW_FRAMING_FIT;
  BwCamera fitting = bw_picture_aim(self->picture, scene_of(self), &whole);
  BwCamera camera = bw_picture_aim(self->picture, scene_of(self), self->frame);
  gboolean is_zoomed = fmax(camera.sx / fitting.sx, camera.sy / fitting.sy) > 1.05;
  /* Not at once: nothing may change its size while the window is drawn. */
  if (is_zoomed != self->is_zoomed)
    g_idle_add_once(emit_zoomed, g_object_ref(self));
  self->is_zoomed = is_zoomed;
}

static void bw_canvas_snapshot(GtkWidget *widget, GtkSnapshot *snapshot) {
  BwCanvas *self = BW_CANVAS(widget);
  BwFrame *frame = self->frame;
  if (frame->width != gtk_widget_get_width(widget) ||
      frame->height != gtk_widget_get_height(widget) ||
      frame->resolution != gtk_widget_get_scale_factor(widget))
    g_clear_pointer(&self->image, gsk_render_node_unref);
  frame->width = gtk_widget_get_width(widget);
  frame->height = gtk_widget_get_height(widget);
  frame->resolution = gtk_widget_get_scale_factor(widget);
  if (frame->width < 1 || frame->height < 1)
    return;
  update_picture(self);
  if (!self->picture)
    return;
  if (self->must_reveal && is_current(self)) {
    bw_picture_reveal(self->picture, scene_of(self), frame);
    self->must_reveal = FALSE;
  }
  if (self->must_describe && is_current(self))
    describe(self);
  if (!self->image && self->kind == BW_CANVAS_LARGE)
    note_zoom(self);
  if (!self->image)
    self->image = make_image(self);
  gtk_snapshot_append_node(snapshot, self->image);
}

static void bw_canvas_measure(GtkWidget *widget, GtkOrientation orientation, int for_size,
                              int *least, int *natural, int *least_baseline, int *baseline) {
  BwCanvas *self = BW_CANVAS(widget);
  double size[2] = {0, 0};
  if (self->kind == BW_CANVAS_FITTED && orientation == GTK_ORIENTATION_VERTICAL && self->document) {
    update_picture(self);
    if (self->picture)
      self->view->measure(self->picture, &size[0], &size[1]);
  }
  *least = *natural = (int)ceil(size[1]);
}

static void bw_canvas_size_allocate(GtkWidget *widget, int width, int height, int baseline) {
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
       child = gtk_widget_get_next_sibling(child))
    gtk_popover_present(GTK_POPOVER(child));
}

static void on_tick(double unplayed, gpointer data) {
  BwCanvas *self = data;
  self->frame->unplayed = unplayed;
  invalidate(self);
}

/* Only a single step forwards is played. Any other move ends the play, so that it never holds up
 * input. */
static void animate(BwCanvas *self, gboolean is_next) {
  guint duration = bw_document_get_animation_milliseconds(self->document);
  if (is_next && duration > 0 && !is_heavy(scene_of(self)) &&
      (self->view == &bw_view_projection || self->view == &bw_view_queue)) {
    adw_timed_animation_set_duration(ADW_TIMED_ANIMATION(self->animation), duration);
    adw_animation_play(self->animation);
  } else {
    adw_animation_skip(self->animation);
  }
}

static void on_changed(BwCanvas *self) {
  const BwScene *scene = scene_of(self);
  gboolean is_whole = bw_document_get_phases(self->document, NULL) == NULL;
  gboolean has_moved =
      scene->step != self->step || scene->record != self->record || !is_whole || !self->was_whole;
  gboolean is_unchanged =
      self->view->ignores_selection && !has_moved && scene->selected != self->selected;
  if (self->animation && (has_moved || scene->selected != self->selected))
    animate(self, is_whole && self->was_whole && scene->record == self->record &&
                      scene->step == self->step + 1);
  if (self->is_held && has_moved && self->frame->framing == BW_FRAMING_FREE)
    bw_canvas_set_framing(self, BW_FRAMING_FOLLOW);
  self->is_held &= self->frame->framing == BW_FRAMING_FREE;
  self->must_reveal |= scene->selected != self->selected || scene->shown_nodes != BW_ALL ||
                       scene->shown_labels != BW_ALL;
  self->must_describe = TRUE;
  self->record = scene->record;
  self->step = scene->step;
  self->selected = scene->selected;
  self->was_whole = is_whole;
  self->next_box = bw_scene_get_next_box(scene);
  if (!is_unchanged)
    invalidate(self);
}

/* The coming cut, and a chart, change as the search works ahead. */
static void on_progressed(BwCanvas *self) {
  if (self->next_box != bw_scene_get_next_box(scene_of(self)))
    on_changed(self);
  else if ((self->view == &bw_view_chart || self->view == &bw_view_timeline) && !is_current(self))
    invalidate(self);
}

void bw_canvas_set_framing(BwCanvas *self, BwFraming framing) {
  self->frame->framing = framing;
  self->is_held = FALSE;
  invalidate(self);
}

void bw_canvas_hold_still(BwCanvas *self) {
  if (self->frame->framing != BW_FRAMING_FOLLOW || !self->picture ||
      (self->view == &bw_view_projection && (scene_of(self)->layers & BW_LAYER_PATHS)))
    return;
  self->frame->camera = bw_picture_aim(self->picture, scene_of(self), self->frame);
  self->frame->framing = BW_FRAMING_FREE;
  self->is_held = TRUE;
}

static void zoom_at(BwCanvas *self, double factor, double x, double y) {
  self->is_held = FALSE;
  if (self->picture && !self->view->is_fixed)
    bw_picture_zoom(self->picture, scene_of(self), self->frame, factor, x, y);
  invalidate(self);
}

void bw_canvas_zoom(BwCanvas *self, double factor) {
  BwRect area =
      self->picture ? bw_picture_aim(self->picture, scene_of(self), self->frame).area : (BwRect){0};
  zoom_at(self, factor, (area.x0 + area.x1) / 2, (area.y0 + area.y1) / 2);
}

static void grab(BwCanvas *self) {
  self->dragged = FALSE;
  if (self->picture)
    self->grabbed = bw_picture_aim(self->picture, scene_of(self), self->frame);
}

static void pan(BwCanvas *self, double dx, double dy) {
  self->dragged |= hypot(dx, dy) > 4 && self->grabbed.sx > 0 && !self->view->is_fixed;
  if (!self->dragged)
    return;
  self->is_held = FALSE;
  self->frame->framing = BW_FRAMING_FREE;
  self->frame->camera = self->grabbed;
  self->frame->camera.x -= dx / self->grabbed.sx;
  self->frame->camera.y -= dy / self->grabbed.sy;
  invalidate(self);
}

static gboolean on_scroll(BwCanvas *self, double dx, double dy,
                          GtkEventControllerScroll *controller) {
  double notches =
      gtk_event_controller_scroll_get_unit(controller) == GDK_SCROLL_UNIT_WHEEL ? dy : dy / 20;
  zoom_at(self, pow(ZOOM_STEP, -notches), self->pointer_x, self->pointer_y);
  return TRUE;
}

static void on_pinch_begin(BwCanvas *self) {
  self->pinch = 1;
}

static void on_pinch(BwCanvas *self, double scale) {
  zoom_at(self, scale / self->pinch, self->pointer_x, self->pointer_y);
  self->pinch = scale;
}

static void hover(BwCanvas *self, int node) {
  BwScene *scene = bw_document_get_scene(self->document);
  if (scene->hovered == node)
    return;
  scene->hovered = node;
  bw_document_notify(self->document);
}

static void on_motion(BwCanvas *self, double x, double y) {
  self->pointer_x = x;
  self->pointer_y = y;
  if (!(scene_of(self)->layers & BW_LAYER_PATHS) || self->view != &bw_view_projection ||
      !is_current(self))
    return;
  gboolean is_over_tree =
      bw_rect_holds(bw_picture_aim(self->picture, scene_of(self), self->frame).area, x, y);
  g_auto(BwHit) hit = is_over_tree
                          ? bw_picture_pick(self->picture, scene_of(self), self->frame, x, y)
                          : (BwHit){.node = BW_NO_NODE};
  hover(self, hit.node);
}

static void on_leave(BwCanvas *self) {
  if (self->document && gtk_widget_get_mapped(GTK_WIDGET(self)))
    hover(self, BW_NO_NODE);
}

static gboolean on_key(BwCanvas *self, guint key, guint code, GdkModifierType modifiers) {
  int dx = (key == GDK_KEY_Left) - (key == GDK_KEY_Right);
  int dy = (key == GDK_KEY_Up) - (key == GDK_KEY_Down);
  if ((modifiers & GDK_CONTROL_MASK) && (dx || dy)) {
    grab(self);
    pan(self, dx * PAN_STEP, dy * PAN_STEP);
  } else if (key == GDK_KEY_plus || key == GDK_KEY_equal || key == GDK_KEY_KP_Add) {
    bw_canvas_zoom(self, ZOOM_STEP);
  } else if (key == GDK_KEY_minus || key == GDK_KEY_KP_Subtract) {
    bw_canvas_zoom(self, 1 / ZOOM_STEP);
  } else if (key == GDK_KEY_0 || key == GDK_KEY_1) {
    bw_canvas_set_framing(self, key == GDK_KEY_0 ? BW_FRAMING_FIT : BW_FRAMING_FOLLOW);
  } else {
    return FALSE;
  }
  return TRUE;
}

static void on_released(BwCanvas *self, int n_clicks, double x, double y) {
  gtk_widget_grab_focus(GTK_WIDGET(self));
  if (self->dragged || !self->picture)
    return;
  g_auto(BwHit) hit = bw_picture_pick(self->picture, scene_of(self), self->frame, x, y);
  g_signal_emit(self, picked_signal, 0, &hit, n_clicks, x, y);
}

static gboolean bw_canvas_query_tooltip(GtkWidget *widget, int x, int y, gboolean by_keyboard,
                                        GtkTooltip *tooltip) {
  BwCanvas *self = BW_CANVAS(widget);
  /* GTK asks at every move of the pointer, and a huge run would make that felt. */
  gboolean too_slow = self->view == &bw_view_projection &&
                      bw_record_get_step(scene_of(self)->record, scene_of(self)->step)->n_boxes >
                          50 * MOST_BOXES_AT_ONCE &&
                      bw_scene_get_problem(scene_of(self))->n_variables > 2 &&
                      scene_of(self)->depth == BW_DEPTH_ALL;
  if (!self->picture || by_keyboard || too_slow)
    return FALSE;
  g_auto(BwHit) hit = bw_picture_pick(self->picture, scene_of(self), self->frame, x, y);
  gtk_tooltip_set_text(tooltip, hit.tooltip);
  return hit.tooltip != NULL;
}

static void bw_canvas_dispose(GObject *object) {
  BwCanvas *self = BW_CANVAS(object);
  for (GtkWidget *child; (child = gtk_widget_get_first_child(GTK_WIDGET(self)));)
    gtk_widget_unparent(child);
  if (self->animation && adw_animation_get_state(self->animation) == ADW_ANIMATION_PLAYING)
    adw_animation_pause(self->animation);
  g_clear_object(&self->animation);
  g_clear_object(&self->document);
  g_clear_pointer(&self->image, gsk_render_node_unref);
  g_clear_pointer(&self->picture, bw_picture_free);
  G_OBJECT_CLASS(bw_canvas_parent_class)->dispose(object);
}

static void bw_canvas_class_init(BwCanvasClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = bw_canvas_dispose;
  widget_class->snapshot = bw_canvas_snapshot;
  widget_class->measure = bw_canvas_measure;
  widget_class->size_allocate = bw_canvas_size_allocate;
  widget_class->query_tooltip = bw_canvas_query_tooltip;
  gtk_widget_class_set_css_name(widget_class, "canvas");
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_IMG);
  zoomed_signal = g_signal_new("zoomed", BW_TYPE_CANVAS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 1, G_TYPE_BOOLEAN);
  picked_signal =
      g_signal_new("picked", BW_TYPE_CANVAS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 4,
                   G_TYPE_POINTER, G_TYPE_INT, G_TYPE_DOUBLE, G_TYPE_DOUBLE);
}

static gpointer listen(BwCanvas *self, gpointer controller, const char *signal,
                       GCallback callback) {
  gtk_widget_add_controller(GTK_WIDGET(self), controller);
  g_signal_connect_swapped(controller, signal, callback, self);
  return controller;
}

static void bw_canvas_init(BwCanvas *self) {
  gtk_widget_set_has_tooltip(GTK_WIDGET(self), TRUE);
  listen(self, gtk_gesture_click_new(), "released", G_CALLBACK(on_released));
}

static void make_movable(BwCanvas *self) {
  g_object_set(self, "focusable", TRUE, "hexpand", TRUE, "vexpand", TRUE, "width-request", 160,
               "height-request", 100, NULL);
  g_signal_connect_swapped(listen(self, gtk_gesture_drag_new(), "drag-begin", G_CALLBACK(grab)),
                           "drag-update", G_CALLBACK(pan), self);
  g_signal_connect_swapped(
      listen(self, gtk_gesture_zoom_new(), "begin", G_CALLBACK(on_pinch_begin)), "scale-changed",
      G_CALLBACK(on_pinch), self);
  listen(self, gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL), "scroll",
         G_CALLBACK(on_scroll));
  g_signal_connect_swapped(
      listen(self, gtk_event_controller_motion_new(), "motion", G_CALLBACK(on_motion)), "leave",
      G_CALLBACK(on_leave), self);
  listen(self, gtk_event_controller_key_new(), "key-pressed", G_CALLBACK(on_key));
}

void bw_canvas_set_view(BwCanvas *self, const BwView *view) {
  if (self->view == view)
    return;
  if (self->view && self->animation)
    adw_animation_skip(self->animation);
  self->view = view;
  self->frame = self->kind == BW_CANVAS_LARGE ? bw_document_get_frame(self->document, view)
                                              : &self->own_frame;
  self->must_describe = TRUE;
  self->is_held = FALSE;
  g_clear_pointer(&self->picture, bw_picture_free);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                 _(view->choice.title), -1);
  invalidate(self);
}

BwCanvas *bw_canvas_new(BwDocument *document, const BwView *view, BwCanvasKind kind) {
  BwCanvas *self = g_object_new(BW_TYPE_CANVAS, NULL);
  self->document = g_object_ref(document);
  self->kind = kind;
  bw_canvas_set_view(self, view);
  if (kind == BW_CANVAS_LARGE) {
    make_movable(self);
    self->animation = adw_timed_animation_new(
        GTK_WIDGET(self), 1, 0, 1, adw_callback_animation_target_new(on_tick, self, NULL));
    adw_timed_animation_set_easing(ADW_TIMED_ANIMATION(self->animation), ADW_LINEAR);
  }
  g_signal_connect_object(document, "changed", G_CALLBACK(on_changed), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(document, "progressed", G_CALLBACK(on_progressed), self,
                          G_CONNECT_SWAPPED);
  on_changed(self);
  return self;
}
