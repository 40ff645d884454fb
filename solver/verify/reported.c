#include "solver/verify/reported.h"

#include <glib/gi18n-lib.h>

/* Boxes in a binary tree of their hulls, to find those that meet another without trying each. */
typedef struct {
  int n_variables;
  GPtrArray *boxes;  /* of BwInterval: borrowed */
  BwInterval *hulls; /* node k has the children 2k and 2k + 1, and the root is 1 */
} Index;

typedef gboolean (*Test)(int n, const BwInterval *found, const BwInterval *box);

static gboolean is_within(int n, const BwInterval *part, const BwInterval *whole) {
  for (int i = 0; i < n; i++)
    if (!bw_interval_is_within(part[i], whole[i]))
      return FALSE;
  return TRUE;
}

static gboolean meets(int n, const BwInterval *a, const BwInterval *b) {
  for (int i = 0; i < n; i++)
    if (bw_interval_is_empty(bw_meet(a[i], b[i])))
      return FALSE;
  return TRUE;
}

static const BwInterval *get_node(const Index *self, gsize node) {
  return node >= self->boxes->len ? self->boxes->pdata[node - self->boxes->len]
                                  : self->hulls + node * (gsize)self->n_variables;
}

/* Takes the array. */
static Index index_make(int n_variables, GPtrArray *boxes) {
  gsize n = (gsize)n_variables;
  Index self = {n_variables, boxes, g_new0(BwInterval, n * boxes->len + 1)};
  for (gsize node = boxes->len; node-- > 1;)
    for (gsize i = 0; i < n; i++)
      self.hulls[node * n + i] =
          bw_hull(get_node(&self, 2 * node)[i], get_node(&self, 2 * node + 1)[i]);
  return self;
}

static void index_clear(Index *self) {
  g_ptr_array_unref(self->boxes);
  g_free(self->hulls);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Index, index_clear)

/* The first under `node` that meets the box and passes the test; or NULL. */
static const BwInterval *find(const Index *self, gsize node, const BwInterval *box, Test test) {
  if (self->boxes->len == 0 || !meets(self->n_variables, get_node(self, node), box))
    return NULL;
  if (node >= self->boxes->len)
    return test(self->n_variables, get_node(self, node), box) ? get_node(self, node) : NULL;
  const BwInterval *found = find(self, 2 * node, box, test);
  return found ? found : find(self, 2 * node + 1, box, test);
}

static gboolean holds(int n, const BwInterval *found, const BwInterval *box) {
  return is_within(n, box, found);
}

static gboolean is_another(int n, const BwInterval *found, const BwInterval *box) {
  return found != box;
}

/* In a proof, the box around the zero follows the region. */
static gboolean proves_unique(int n, const BwInterval *region, const BwInterval *box) {
  return is_within(n, box, region) && is_within(n, region + n, box);
}

/* A live box is reported, or else lies in a region whose one zero is. */
static gboolean covers_live_boxes(const BwRecord *record, const Index *boxes,
                                  const Index *regions) {
  int last = bw_record_get_last_step(record);
  double clb = bw_record_get_clb(record, last);
  for (int id = BW_ROOT; id <= bw_record_get_step(record, last)->n_boxes; id++) {
    const BwBox *box = bw_record_get_box(record, id);
    const BwInterval *core = bw_record_get_core(record, id);
    if (bw_fate_is_alive(bw_box_get_fate(box, last)) && !(box->bound < clb) &&
        !find(boxes, 1, core, holds) && !find(regions, 1, core, holds))
      return FALSE;
  }
  return TRUE;
}

const char *bw_check_reported_boxes(const BwRecord *record, const BwSolutions *reported,
                                    const GArray *proofs) {
  int n = bw_record_get_problem(record)->n_variables;
  GPtrArray *list = g_ptr_array_new();
  for (int k = 0; k < reported->n; k++)
    g_ptr_array_add(list, reported->items[k].box);
  g_auto(Index) boxes = index_make(n, list);
  /* Only a proof whose zero is reported can stand in for a box. */
  list = g_ptr_array_new();
  for (guint k = 0; k < proofs->len; k++) {
    const BwInterval *region = (const BwInterval *)g_array_index(proofs, BwInference, k).numbers;
    if (find(&boxes, 1, region + n, holds))
      g_ptr_array_add(list, (gpointer)region);
  }
  g_auto(Index) regions = index_make(n, list);

  gboolean is_proved = TRUE;
  int n_unique = 0;
  for (int k = 0; k < reported->n; k++) {
    const BwSolution *item = &reported->items[k];
    if (find(&boxes, 1, item->box, is_another))
      return N_("The boxes that are reported are disjoint.");
    is_proved &= !item->unique || find(&regions, 1, item->box, proves_unique);
    n_unique += item->unique ? 1 : 0;
  }
  if (!is_proved || n_unique != reported->n_unique)
    return N_("A box that is reported as unique holds exactly one zero of the system.");
  return covers_live_boxes(record, &boxes, &regions)
             ? NULL
             : N_("Every answer lies in a box that is reported.");
}
