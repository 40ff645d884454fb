#include "ui/teach/goals.h"

#include <glib/gi18n-lib.h>

/* One that the filters let through, so that a single constraint can be watched for. */
static int find_discard(const BwScene *scene, int step) {
  const BwStep *now = bw_record_get_step(scene->record, step);
  for (int id = now->box; id <= now->n_boxes;
       id = MAX(id, bw_record_get_step(scene->record, step - 1)->n_boxes) + 1) {
    const BwBox *box = bw_record_get_box(scene->record, id);
    if (bw_fate_is_discard(bw_box_get_fate(box, step)) && bw_scene_shows(scene, box, box->fate))
      return id;
  }
  return BW_NO_BOX;
}

static int find_incumbent(const BwScene *scene, int step) {
  int n = bw_record_get_step(scene->record, step)->n_incumbents;
  return n > bw_record_get_step(scene->record, step - 1)->n_incumbents
             ? bw_record_get_incumbent(scene->record, n - 1)->box
             : BW_NO_BOX;
}

static int find_search(const BwScene *scene, int step) {
  const BwStep *now = bw_record_get_step(scene->record, step);
  return now->n_searches > bw_record_get_step(scene->record, step - 1)->n_searches ? now->box
                                                                                   : BW_NO_BOX;
}

static int find_stage(const BwScene *scene, int step) {
  const BwStep *now = bw_record_get_step(scene->record, step);
  return now->flags & BW_STEP_NEW_STAGE ? now->box : BW_NO_BOX;
}

int bw_goal_probe(const BwScene *scene, int step) {
  int box = scene->probe
                ? bw_record_find_point(scene->record, step, (const double *)scene->probe->data)
                : BW_NO_BOX;
  if (box == BW_NO_BOX)
    return bw_record_get_step(scene->record, step)->box;
  return bw_record_get_point_fate(scene->record, step, box, (const double *)scene->probe->data) ==
                 BW_FATE_PENDING
             ? BW_NO_BOX
             : box;
}

const BwNamedGoal bw_goals[] = {
    {{"discard", N_("The Next _Discard")}, find_discard},
    {{"incumbent", N_("A _Better Point")}, find_incumbent},
    {{"search", N_("The Next _Local Search")}, find_search},
    {{"stage", N_("The Next _Stage")}, find_stage},
    {{NULL}},
};
