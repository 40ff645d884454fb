/* From a drawing's own coordinates to pixels. It is done in doubles, because Cairo's own
 * transforms wrap round far outside the view. */
#pragma once

#include <glib.h>
#include <math.h>

typedef struct {
  double x, y;
} BwPoint;

typedef struct {
  double x0, y0, x1, y1;
} BwRect;

static inline double bw_rect_width(BwRect r) {
  return r.x1 - r.x0;
}
static inline double bw_rect_height(BwRect r) {
  return r.y1 - r.y0;
}
static inline BwRect bw_rect_grow(BwRect r, double by) {
  return (BwRect){r.x0 - by, r.y0 - by, r.x1 + by, r.y1 + by};
}
static inline gboolean bw_rect_holds(BwRect r, double x, double y) {
  return r.x0 <= x && x <= r.x1 && r.y0 <= y && y <= r.y1;
}
static inline gboolean bw_rects_meet(BwRect a, BwRect b) {
  return a.x0 <= b.x1 && b.x0 <= a.x1 && a.y0 <= b.y1 && b.y0 <= a.y1;
}

static inline gboolean bw_rect_is_within(BwRect part, BwRect whole) {
  return bw_rect_holds(whole, part.x0, part.y0) && bw_rect_holds(whole, part.x1, part.y1);
}
static inline BwPoint bw_rect_centre(BwRect r) {
  return (BwPoint){r.x0 / 2 + r.x1 / 2, r.y0 / 2 + r.y1 / 2};
}
static inline BwRect bw_rect_around(BwPoint at, double radius) {
  return (BwRect){at.x - radius, at.y - radius, at.x + radius, at.y + radius};
}

/* Moves each side of `r` into `limit`. */
static inline BwRect bw_rect_clamp(BwRect r, BwRect limit) {
  return (BwRect){CLAMP(r.x0, limit.x0, limit.x1), CLAMP(r.y0, limit.y0, limit.y1),
                  CLAMP(r.x1, limit.x0, limit.x1), CLAMP(r.y1, limit.y0, limit.y1)};
}

typedef struct {
  BwRect area;   /* the pixels that it shows things in */
  double x, y;   /* what is at their centre */
  double sx, sy; /* pixels per unit; sy is negative where y points up */
} BwCamera;

static inline double bw_camera_x(const BwCamera *c, double x) {
  return (c->area.x0 + c->area.x1) / 2 + (x - c->x) * c->sx;
}
static inline double bw_camera_y(const BwCamera *c, double y) {
  return (c->area.y0 + c->area.y1) / 2 + (y - c->y) * c->sy;
}
static inline BwPoint bw_camera_place(const BwCamera *c, BwPoint at) {
  return (BwPoint){bw_camera_x(c, at.x), bw_camera_y(c, at.y)};
}
static inline double bw_camera_world_x(const BwCamera *c, double x) {
  return c->x + (x - (c->area.x0 + c->area.x1) / 2) / c->sx;
}
static inline double bw_camera_world_y(const BwCamera *c, double y) {
  return c->y + (y - (c->area.y0 + c->area.y1) / 2) / c->sy;
}

static inline gboolean bw_cameras_equal(const BwCamera *a, const BwCamera *b) {
  return a->x == b->x && a->y == b->y && a->sx == b->sx && a->sy == b->sy &&
         a->area.x0 == b->area.x0 && a->area.y0 == b->area.y0 && a->area.x1 == b->area.x1 &&
         a->area.y1 == b->area.y1;
}

/* The centre of a window `size` wide that is as near to `wanted` as it can be within [lo, hi]. */
static inline double bw_keep_within(double wanted, double size, double lo, double hi) {
  return size >= hi - lo ? (lo + hi) / 2 : CLAMP(wanted, lo + size / 2, hi - size / 2);
}
