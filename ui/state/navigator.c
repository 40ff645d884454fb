#include "ui/state/navigator.h"

static int count(const BwNavigator *self) {
  return self->sessions[1] ? 2 : 1;
}

BwSession *bw_navigator_get_front(const BwNavigator *self) {
  return self->sessions[count(self) == 2 && bw_session_get_destination(self->sessions[1]) >
                                                bw_session_get_destination(self->sessions[0])];
}

gboolean bw_navigator_is_at_start(const BwNavigator *self) {
  BwSession *front = bw_navigator_get_front(self);
  return bw_session_get_scene(front)->step == 0 && !bw_session_get_phases(front, NULL);
}

gboolean bw_navigator_is_at_end(const BwNavigator *self) {
  return bw_session_is_at_end(self->sessions[0]) &&
         bw_session_is_at_end(self->sessions[count(self) - 1]);
}

BwMotion bw_navigator_get_motion(const BwNavigator *self) {
  return MAX(bw_session_get_motion(self->sessions[0]),
             bw_session_get_motion(self->sessions[count(self) - 1]));
}

int bw_navigator_get_length(const BwNavigator *self) {
  return MAX(
      bw_record_get_last_step(bw_session_get_scene(self->sessions[0])->record),
      bw_record_get_last_step(bw_session_get_scene(self->sessions[count(self) - 1])->record));
}

static void seek_all(BwNavigator *self, int step) {
  for (int i = 0; i < count(self); i++)
    bw_session_seek(self->sessions[i], step);
}

void bw_navigator_stop(BwNavigator *self) {
  BwMotion motion = bw_navigator_get_motion(self);
  int behind = BW_NEVER;
  for (int i = 0; i < count(self) && motion != BW_MOTION_STILL; i++) {
    bw_session_stop(self->sessions[i]);
    if (!bw_session_is_at_end(self->sessions[i]))
      behind = MIN(behind, bw_session_get_scene(self->sessions[i])->step);
  }
  /* Two searches run at their own speeds, and must be brought into step again. */
  if (motion == BW_MOTION_RUNNING && count(self) == 2 && behind != BW_NEVER)
    seek_all(self, behind);
}

static void move_finely(BwSession *session, int by) {
  const BwScene *scene = bw_session_get_scene(session);
  int index = 0;
  const BwPhases *phases = bw_session_get_phases(session, &index);
  int step = phases ? bw_phases_get_step(phases) : scene->step + (by > 0);
  if (phases && (index + by < 0 || index + by == bw_phases_count(phases)))
    bw_session_seek(session, step - (by < 0));
  else if (step > 0 && step <= bw_record_get_last_step(scene->record))
    bw_session_show_phase(session, step, phases ? index + by : by > 0 ? 0 : BW_ALL);
}

static void move(BwNavigator *self, int by, gboolean finely) {
  BwSession *front = bw_navigator_get_front(self);
  const BwPhases *phases = bw_session_get_phases(front, NULL);
  if (finely)
    move_finely(front, by);
  else
    seek_all(self, phases ? bw_phases_get_step(phases) - (by < 0)
                          : MIN(bw_session_get_destination(front), BW_NEVER - 1) + by);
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
  move(self, 1, self->fine);
  return !bw_navigator_is_at_end(self);
}

void bw_navigator_play(BwNavigator *self) {
  bw_navigator_stop(self);
  if (beat(self))
    bw_session_play(self->sessions[0], beat, self);
}

void bw_navigator_run(BwNavigator *self, BwGoal goal) {
  bw_navigator_stop(self);
  for (int i = 0; i < count(self); i++)
    bw_session_run(self->sessions[i], goal);
}
