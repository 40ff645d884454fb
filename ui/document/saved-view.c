#include "ui/document/contents.h"

GVariant *bw_document_dup_view(BwDocument *self) {
  const BwScene *scene = bw_document_get_scene(self);
  const GArray *bookmarks = scene->bookmarks ? scene->bookmarks : &(GArray){0};
  g_autoptr(GVariantDict) view = g_variant_dict_new(NULL);
  g_variant_dict_insert(view, "text", "s", bw_problem_file_get_text(bw_document_get_file(self)));
  g_variant_dict_insert(view, "step", "i", scene->step);
  g_variant_dict_insert(view, "selected", "i", scene->selected);
  g_variant_dict_insert(view, "formula", "i", scene->formula);
  g_variant_dict_insert(view, "across", "i", scene->axes[0]);
  g_variant_dict_insert(view, "up", "i", scene->axes[1]);
  g_variant_dict_insert(view, "depth", "i", scene->depth);
  g_variant_dict_insert(view, "workspace", "i", bw_document_get_arrangement(self)->workspace);
  g_variant_dict_insert(view, "layers", "i", scene->layers);
  g_variant_dict_insert_value(view, "bookmarks",
                              g_variant_new_fixed_array(G_VARIANT_TYPE("(ii)"), bookmarks->data,
                                                        bookmarks->len, sizeof(BwBookmark)));
  return g_variant_ref_sink(g_variant_dict_end(view));
}

static int get_number(GVariant *view, const char *key, int least, int most, int otherwise) {
  int number = otherwise;
  return g_variant_lookup(view, key, "i", &number) && number >= least && number <= most ? number
                                                                                        : otherwise;
}

/* One that was set under other settings has no box, and may lie beyond the record. */
static gboolean is_valid(BwBookmark mark, const BwRecord *record) {
  return mark.box == BW_NO_BOX ||
         (mark.step <= bw_record_get_last_step(record) && mark.box >= BW_ROOT &&
          mark.box <= bw_record_get_step(record, mark.step)->n_boxes);
}

int bw_saved_view_get_step(GVariant *view, const BwRecord *record) {
  return get_number(view, "step", 0, bw_record_get_last_step(record),
                    bw_record_get_last_step(record));
}

void bw_document_restore_view(BwDocument *document, gpointer view) {
  BwScene *scene = bw_document_get_scene(document);
  const BwProblem *problem = bw_scene_get_problem(scene);
  int across = get_number(view, "across", 0, problem->n_variables - 1, 0);
  int up = get_number(view, "up", 0, problem->n_variables - 1, 0);
  if (across != up) {
    scene->axes[0] = across;
    scene->axes[1] = up;
  }
  scene->selected =
      get_number(view, "selected", BW_ROOT, bw_record_get_step(scene->record, scene->step)->n_boxes,
                 scene->selected);
  scene->formula = get_number(view, "formula", 0, problem->n_formulas - 1, BW_OBJECTIVE);
  scene->depth = get_number(view, "depth", BW_DEPTH_ALL, BW_DEPTH_SLICE_AT_BEST, BW_DEPTH_ALL);
  g_autoptr(GVariantIter) bookmarks = NULL;
  g_variant_lookup(view, "bookmarks", "a(ii)", &bookmarks);
  GArray *kept = g_array_new(FALSE, FALSE, sizeof(BwBookmark));
  for (BwBookmark mark; bookmarks && g_variant_iter_next(bookmarks, "(ii)", &mark.step, &mark.box);)
    if (mark.step > (kept->len > 0 ? g_array_index(kept, BwBookmark, kept->len - 1).step : -1) &&
        is_valid(mark, scene->record))
      g_array_append_val(kept, mark);
  bw_document_set_bookmarks(document, kept);
  bw_document_arrange(document,
                      bw_arrangement_for(get_number(view, "workspace", 0, BW_N_WORKSPACES - 1,
                                                    BW_WORKSPACE_SEARCH)));
  scene->layers = get_number(view, "layers", 0, 2 * BW_LAYER_EVIDENCE - 1, (int)scene->layers);
}
