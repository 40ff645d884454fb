#include "ui/document/navigator.h"

static int count(const BwNavigator *self) {
  return self->documents[1] ? 2 : 1;
}

BwDocument *bw_navigator_get_front(const BwNavigator *self) {
  return self->documents[count(self) == 2 && bw_document_get_destination(self->documents[1]) >
                                                 bw_document_get_destination(self->documents[0])];
}

gboolean bw_navigator_is_at_start(const BwNavigator *self) {
  BwDocument *front = bw_navigator_get_front(self);
  return bw_document_get_scene(front)->step == 0 && !bw_document_get_phases(front, NULL);
}

gboolean bw_navigator_is_at_end(const BwNavigator *self) {
  return bw_document_is_at_end(self->documents[0]) &&
         bw_document_is_at_end(self->documents[count(self) - 1]);
}

BwMotion bw_navigator_get_motion(const BwNavigator *self) {
  return MAX(bw_document_get_motion(self->documents[0]),
             bw_document_get_motion(self->documents[count(self) - 1]));
}

int bw_navigator_get_length(const BwNavigator *self) {
  return MAX(
      bw_record_get_last_step(bw_document_get_scene(self->documents[0])->record),
      bw_record_get_last_step(bw_document_get_scene(self->documents[count(self) - 1])->record));
}

static void seek_all(BwNavigator *self, int step) {
  for (int i = 0; i < count(self); i++)
    bw_document_seek(self->documents[i], step);
}

void bw_navigator_stop(BwNavigator *self) {
  BwMotion motion = bw_navigator_get_motion(self);
  int behind = BW_NEVER;
  for (int i = 0; i < count(self) && motion != BW_MOTION_STILL; i++) {
    bw_document_stop(self->documents[i]);
    if (!bw_document_is_at_end(self->documents[i]))
      behind = MIN(behind, bw_document_get_scene(self->documents[i])->step);
  }
  /* Two searches run at their own speeds, and must be brought into step again. */
  if (motion == BW_MOTION_RUNNING && count(self) == 2 && behind != BW_NEVER)
    seek_all(self, behind);
}

static void move_finely(BwDocument *document, int by) {
  const BwScene *scene = bw_document_get_scene(document);
  int index = 0;
  const BwPhases *phases = bw_document_get_phases(document, &index);
  int step = phases ? bw_phases_get_step(phases) : scene->step + (by > 0);
  if (phases && (index + by < 0 || index + by == bw_phases_count(phases)))
    bw_document_seek(document, step - (by < 0));
  else if (step > 0 && step <= bw_record_get_last_step(scene->record))
    bw_document_show_phase(document, step, phases ? index + by : by > 0 ? 0 : BW_ALL);
}

static void move(BwNavigator *self, int by, gboolean finely) {
  BwDocument *front = bw_navigator_get_front(self);
  const BwPhases *phases = bw_document_get_phases(front, NULL);
  if (finely)
    move_finely(front, by);
  else
    seek_all(self, phases ? bw_phases_get_step(phases) - (by < 0)
                          : MIN(bw_document_get_destination(front), BW_NEVER - 1) + by);
}

void bw_navigator_move(BwNavigator *self, int by, gboolean finely) {
  bw_navigator_stop(self);
  move(self, by, finely);
}

void bw_navigator_seek(BwNavigator *self, int step) {
  bw_navigator_stop(self);
  seek_all(self, step);
}

static gboolean beat(gpointer data) {
  BwNavigator *self = data;
  move(self, 1, bw_document_is_fine(self->documents[0]));
  return !bw_navigator_is_at_end(self);
}

void bw_navigator_play(BwNavigator *self) {
  bw_navigator_stop(self);
  if (beat(self))
    bw_document_play(self->documents[0], beat, self);
}

void bw_navigator_run(BwNavigator *self, BwGoal goal) {
  bw_navigator_stop(self);
  for (int i = 0; i < count(self); i++)
    bw_document_run(self->documents[i], goal);
}
