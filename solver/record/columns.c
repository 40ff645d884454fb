#include "solver/record/columns.h"

#include "solver/model/evaluator.h"
#include "solver/record/query.h"
#include "solver/record/writer.h"

#include <string.h>

typedef struct {
  const char *name;
  const char *type; /* of one element, for GVariant */
  gsize offset, size;
  gboolean optional; /* earlier files lack it, and it is then 0 */
} Column;

#define COLUMN(structure, name, type, field, ...)                                                  \
  { name, type, offsetof(structure, field), sizeof(((structure *)0)->field), __VA_ARGS__ }

static const Column STEP_COLUMNS[] = {
    COLUMN(BwStep, "step.bound", "d", bound),
    COLUMN(BwStep, "step.tad", "d", tad),
    COLUMN(BwStep, "step.evaluations", "x", evaluations),
    COLUMN(BwStep, "step.box", "i", box),
    COLUMN(BwStep, "step.boxes", "i", n_boxes),
    COLUMN(BwStep, "step.incumbents", "i", n_incumbents),
    COLUMN(BwStep, "step.searches", "i", n_searches),
    COLUMN(BwStep, "step.s", "i", stage),
    COLUMN(BwStep, "step.r", "i", future_stage),
    COLUMN(BwStep, "step.nc", "i", stalls),
    COLUMN(BwStep, "step.current", "i", n_current),
    COLUMN(BwStep, "step.next", "i", n_next),
    COLUMN(BwStep, "step.flags", "u", flags),
    {NULL},
};

static const Column BOX_COLUMNS[] = {
    COLUMN(BwBox, "box.objective", "d", objective),
    COLUMN(BwBox, "box.evidence", "d", range),
    COLUMN(BwBox, "box.bound", "d", bound, TRUE),
    COLUMN(BwBox, "box.inf", "d", uncertainty),
    COLUMN(BwBox, "box.parent", "i", parent),
    COLUMN(BwBox, "box.first-child", "i", first_child),
    COLUMN(BwBox, "box.made-at", "i", made_at),
    COLUMN(BwBox, "box.decided-at", "i", decided_at),
    COLUMN(BwBox, "box.stage", "i", stage),
    COLUMN(BwBox, "box.depth", "i", depth),
    COLUMN(BwBox, "box.culprit", "i", subject),
    COLUMN(BwBox, "box.children", "y", n_children),
    COLUMN(BwBox, "box.fate", "y", fate),
    COLUMN(BwBox, "box.feasible", "y", feasible),
    COLUMN(BwBox, "box.advice", "n", suggested, TRUE),
    COLUMN(BwBox, "box.cut-after", "i", suggested_whole, TRUE),
    COLUMN(BwBox, "box.paid", "y", effective, TRUE),
    {NULL},
};

static const Column INCUMBENT_COLUMNS[] = {
    COLUMN(BwIncumbent, "incumbent.value", "d", value),
    COLUMN(BwIncumbent, "incumbent.step", "i", step),
    COLUMN(BwIncumbent, "incumbent.box", "i", box),
    COLUMN(BwIncumbent, "incumbent.origin", "u", origin),
    COLUMN(BwIncumbent, "incumbent.radius", "d", radius, TRUE),
    {NULL},
};

static const Column SEARCH_COLUMNS[] = {
    COLUMN(BwLocalSearch, "search.step", "i", step),
    COLUMN(BwLocalSearch, "search.box", "i", box),
    COLUMN(BwLocalSearch, "search.outcome", "u", outcome),
    {NULL},
};

/* Gives item `index` as it stands after step `last`. */
typedef const void *(*Getter)(const BwRecord *record, int index, int last, BwBox *scratch);

static const void *get_step(const BwRecord *record, int index, int last, BwBox *scratch) {
  return bw_record_get_step(record, index);
}
static const void *get_bounds(const BwRecord *record, int index, int last, BwBox *scratch) {
  return bw_record_get_bounds(record, index + BW_ROOT);
}
static const void *get_core(const BwRecord *record, int index, int last, BwBox *scratch) {
  return bw_record_get_core(record, index + BW_ROOT);
}
static const void *get_incumbent(const BwRecord *record, int index, int last, BwBox *scratch) {
  return bw_record_get_incumbent(record, index);
}
static const void *get_point(const BwRecord *record, int index, int last, BwBox *scratch) {
  return bw_record_get_point(record, index);
}
static const void *get_search(const BwRecord *record, int index, int last, BwBox *scratch) {
  return bw_record_get_search(record, index);
}
static const void *get_search_end(const BwRecord *record, int index, int last, BwBox *scratch) {
  return bw_record_get_search_end(record, index);
}

static const void *get_box(const BwRecord *record, int index, int last, BwBox *scratch) {
  const BwBox *box = bw_record_get_box(record, index + BW_ROOT);
  if (bw_box_get_fate(box, last) != BW_FATE_PENDING)
    return box;
  *scratch = bw_box_as_made(box);
  return scratch;
}

static void write_columns(BwPacker *out, const Column *columns, const BwRecord *record, int last,
                          Getter get, int count) {
  for (const Column *column = columns; column->name; column++) {
    BwBox scratch;
    bw_packer_begin_array(out, column->name, *column->type);
    for (int i = 0; i < count; i++)
      bw_packer_add(out, (const guint8 *)get(record, i, last, &scratch) + column->offset,
                    column->size);
    bw_packer_end_array(out);
  }
}

/* A column that holds `per_variable` doubles for each variable. */
#define VECTOR(name, record, per_variable)                                                         \
  ((const Column[]){                                                                               \
      {name, "d", 0,                                                                               \
       sizeof(double) * (per_variable) * (gsize)bw_record_get_problem(record)->n_variables},       \
      {NULL}})

/* The evidence of all boxes, or of all incumbents: the length of each, and then all the words. */
typedef struct {
  const char *lengths, *words;
  BwEvidence (*get)(const BwRecord *record, int item);
  int first; /* item */
} EvidenceColumns;

static const EvidenceColumns BOX_EVIDENCE = {"box.inference-words", "box.inferences",
                                             bw_record_get_evidence, BW_ROOT};
static const EvidenceColumns POINT_EVIDENCE = {"incumbent.inference-words", "incumbent.inferences",
                                               bw_record_get_point_evidence, 0};

static void add_words(BwPacker *out, BwEvidence evidence) {
  bw_packer_add(out, evidence.words, sizeof(double) * (gsize)MAX(evidence.length, 0));
}

static void write_evidence(BwPacker *out, const EvidenceColumns *columns, const BwRecord *record,
                           int count) {
  bw_packer_begin_array(out, columns->lengths, 'i');
  for (int i = 0; i < count; i++)
    bw_packer_add(out, &(gint32){columns->get(record, columns->first + i).length}, sizeof(gint32));
  bw_packer_end_array(out);
  bw_packer_begin_array(out, columns->words, 'd');
  for (int i = 0; i < count; i++)
    add_words(out, columns->get(record, columns->first + i));
  bw_packer_end_array(out);
}

#define CONCLUSIONS "solution.inferences"

void bw_columns_write(const BwRecord *record, int last, BwPacker *out) {
  const BwStep *end = bw_record_get_step(record, last);
  bw_packer_add_value(out, "status", g_variant_new_int32(bw_record_get_status(record, last)));
  write_columns(out, STEP_COLUMNS, record, last, get_step, last + 1);
  write_columns(out, BOX_COLUMNS, record, last, get_box, end->n_boxes);
  write_columns(out, VECTOR("box.bounds", record, 2), record, last, get_bounds, end->n_boxes);
  if (bw_record_can_narrow(record))
    write_columns(out, VECTOR("box.core", record, 2), record, last, get_core, end->n_boxes);
  write_columns(out, INCUMBENT_COLUMNS, record, last, get_incumbent, end->n_incumbents);
  write_columns(out, VECTOR("incumbent.point", record, 1), record, last, get_point,
                end->n_incumbents);
  write_evidence(out, &BOX_EVIDENCE, record, end->n_boxes);
  write_evidence(out, &POINT_EVIDENCE, record, end->n_incumbents);
  BwEvidence proofs = bw_record_get_conclusions(record, last);
  if (proofs.length > 0) {
    bw_packer_begin_array(out, CONCLUSIONS, 'd');
    add_words(out, proofs);
    bw_packer_end_array(out);
  }
  write_columns(out, SEARCH_COLUMNS, record, last, get_search, end->n_searches);
  write_columns(out, VECTOR("search.end", record, 1), record, last, get_search_end,
                end->n_searches);
}

/* The items, or NULL unless every column is there with the same length. A negative `count` is set
 * to that length; any other must match it. */
static void *read_columns(GVariantDict *in, const Column *columns, gsize item_size, int *count) {
  g_autofree guint8 *items = NULL;
  for (const Column *column = columns; column->name; column++) {
    g_autoptr(GVariant) array = g_variant_dict_lookup_value(
        in, column->name, G_VARIANT_TYPE(((char[]){'a', *column->type, '\0'})));
    if (!array && column->optional)
      continue;
    gsize size = array ? g_variant_get_size(array) : 0;
    if (*count < 0)
      *count = (int)MIN(size / column->size, G_MAXINT / 2);
    if (!array || size != column->size * (gsize)*count)
      return NULL;
    items = items ? items : g_malloc0_n((gsize)*count + 1, item_size);
    const guint8 *data = g_variant_get_data(array);
    for (gsize i = 0; i < (gsize)*count; i++)
      memcpy(items + item_size * i + column->offset, data + column->size * i, column->size);
  }
  return g_steal_pointer(&items);
}

/* One for each item, borrowed from `in`; NULL if any is malformed. Version 1 kept none. */
static BwEvidence *read_evidence(GVariantDict *in, const EvidenceColumns *columns,
                                 const BwProblem *problem, int count, int version) {
  g_autofree gint32 *lengths =
      read_columns(in, (const Column[]){{columns->lengths, "i", 0, sizeof(gint32)}, {NULL}},
                   sizeof(gint32), &count);
  g_autoptr(GVariant) array = g_variant_dict_lookup_value(in, columns->words, G_VARIANT_TYPE("ad"));
  if (version > 1 && !(lengths && array))
    return NULL;
  gsize left = 0;
  const double *words = array ? g_variant_get_fixed_array(array, &left, sizeof(double)) : NULL;
  g_autofree BwEvidence *all = g_new0(BwEvidence, count + 1);
  for (int i = 0; i < count; i++) {
    all[i] = version > 1 ? (BwEvidence){words, lengths[i]} : BW_NO_EVIDENCE;
    if (all[i].length <= 0)
      continue;
    if ((gsize)all[i].length > left || !bw_evidence_is_well_formed(all[i], problem))
      return NULL;
    words += all[i].length;
    left -= (gsize)all[i].length;
  }
  return g_steal_pointer(&all);
}

/* Version 1 kept the bound as the best end of the objective's range, which after narrowing was then
 * no longer the range. */
static void separate_bounds(BwRecord *record, BwBox *boxes, const BwInterval *cores, int count) {
  BwProblem *problem = bw_record_get_problem(record);
  g_autoptr(BwEvaluator) evaluator = bw_evaluator_new(problem, DBL_MANT_DIG);
  for (int i = 0; i < count; i++) {
    boxes[i].bound = bw_problem_best_merit(problem, boxes[i].objective);
    if (!bw_record_can_narrow(record) || bw_interval_is_empty(boxes[i].objective))
      continue;
    bw_evaluator_set_box(evaluator, cores + (gsize)i * (gsize)problem->n_variables);
    BwInterval range = bw_evaluator_get_range(evaluator, BW_OBJECTIVE).interval;
    boxes[i].objective = bw_hull(range, boxes[i].objective);
  }
}

static gboolean read_boxes(BwRecord *record, GVariantDict *in, int count, int version) {
  gsize n = (gsize)bw_record_get_problem(record)->n_variables;
  g_autofree BwBox *boxes = read_columns(in, BOX_COLUMNS, sizeof(BwBox), &count);
  g_autofree BwInterval *bounds =
      read_columns(in, VECTOR("box.bounds", record, 2), sizeof(BwInterval) * n, &count);
  g_autofree BwInterval *own_cores =
      read_columns(in, VECTOR("box.core", record, 2), sizeof(BwInterval) * n, &count);
  const BwInterval *cores = bw_record_can_narrow(record) ? own_cores : bounds;
  g_autofree BwEvidence *evidence =
      boxes ? read_evidence(in, &BOX_EVIDENCE, bw_record_get_problem(record), count, version)
            : NULL;
  if (!evidence || !bounds || !cores)
    return FALSE;
  if (version == 1)
    separate_bounds(record, boxes, cores, count);
  for (int i = 0; i < count; i++)
    bw_record_copy_box(record, &boxes[i], bounds + n * (gsize)i, cores + n * (gsize)i, evidence[i],
                       BW_NEVER - 1);
  return TRUE;
}

static gboolean read_points(BwRecord *record, GVariantDict *in, int n_incumbents, int n_searches,
                            int version) {
  gsize n = (gsize)bw_record_get_problem(record)->n_variables;
  g_autofree BwIncumbent *incumbents =
      read_columns(in, INCUMBENT_COLUMNS, sizeof(BwIncumbent), &n_incumbents);
  g_autofree double *points =
      read_columns(in, VECTOR("incumbent.point", record, 1), sizeof(double) * n, &n_incumbents);
  g_autofree BwLocalSearch *searches =
      read_columns(in, SEARCH_COLUMNS, sizeof(BwLocalSearch), &n_searches);
  g_autofree double *ends =
      read_columns(in, VECTOR("search.end", record, 1), sizeof(double) * n, &n_searches);
  g_autofree BwEvidence *evidence =
      incumbents
          ? read_evidence(in, &POINT_EVIDENCE, bw_record_get_problem(record), n_incumbents, version)
          : NULL;
  if (!evidence || !points || !searches || !ends)
    return FALSE;
  for (int i = 0; i < n_incumbents; i++)
    bw_record_add_incumbent(record, &incumbents[i], points + n * (gsize)i, evidence[i]);
  for (int i = 0; i < n_searches; i++)
    bw_record_add_search(record, &searches[i], ends + n * (gsize)i);
  return TRUE;
}

static gboolean read_conclusions(BwRecord *record, GVariantDict *in) {
  g_autoptr(GVariant) array = g_variant_dict_lookup_value(in, CONCLUSIONS, G_VARIANT_TYPE("ad"));
  gsize length = 0;
  const double *words = array ? g_variant_get_fixed_array(array, &length, sizeof(double)) : NULL;
  BwEvidence proofs = {words, (int)MIN(length, G_MAXINT)};
  if (!bw_evidence_is_well_formed(proofs, bw_record_get_problem(record)))
    return FALSE;
  bw_record_set_conclusions(record, proofs);
  return TRUE;
}

gboolean bw_columns_read(BwRecord *record, GVariantDict *in, int version) {
  int n_steps = -1;
  int status = -1;
  g_autofree BwStep *steps = read_columns(in, STEP_COLUMNS, sizeof(BwStep), &n_steps);
  g_variant_dict_lookup(in, "status", "i", &status);
  if (!steps || n_steps == 0 || status < 0 || status >= BW_N_STATUSES)
    return FALSE;
  const BwStep *end = &steps[n_steps - 1];
  if (end->n_boxes < 1 || end->n_incumbents < 0 || end->n_searches < 0 ||
      !read_boxes(record, in, end->n_boxes, version) ||
      !read_points(record, in, end->n_incumbents, end->n_searches, version) ||
      !read_conclusions(record, in))
    return FALSE;
  for (int t = 0; t < n_steps; t++)
    bw_record_publish(record, &steps[t], t == n_steps - 1 ? (BwStatus)status : BW_RUNNING);
  return bw_record_is_consistent(record);
}
