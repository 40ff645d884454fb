/* One run as the user moves through it: the scene that every view shows, and the search that
 * works ahead of it. For the main thread.
 *
 * It emits "changed" when the scene changes, and "progressed" then too, and whenever the record
 * grows or the motion changes. */
#pragma once

#include "solver/search/search.h"
#include "ui/teach/goals.h"
#include "ui/teach/phases.h"

#include <glib-object.h>

#define BW_TYPE_SESSION (bw_session_get_type())
G_DECLARE_FINAL_TYPE(BwSession, bw_session, BW, SESSION, GObject)

typedef enum {
  BW_MOTION_STILL,
  BW_MOTION_PLAYING,
  BW_MOTION_RUNNING
} BwMotion;

/* At step 0 of a new run, for which it waits. */
BwSession *bw_session_new(BwProblem *problem, const BwSettings *settings);

/* Its record, step and selection are the session's to set. After changing anything else, call
 * bw_session_notify(). */
BwScene *bw_session_get_scene(BwSession *session);
void bw_session_notify(BwSession *session);

/* Those of the newest run, which the scene shows once that has reached its step. */
const BwSettings *bw_session_get_settings(BwSession *session);
BwProblem *bw_session_get_problem(BwSession *session);

/* Each replaces the run. `arrive`, which may be NULL, can adjust the scene when it first shows
 * the new run; `data` is freed by `destroy`, which may be NULL, whether or not that happens. */
typedef struct {
  void (*arrive)(BwSession *session, gpointer data);
  gpointer data;
  GDestroyNotify destroy;
} BwArrival;
void bw_session_start(BwSession *session, BwProblem *problem, const BwSettings *settings, int step,
                      BwArrival arrival);
void bw_session_adopt(BwSession *session, BwRecord *record, int step, BwArrival arrival);

/* Keeps the steps up to the present one, and makes the next as the user says. */
void bw_session_override(BwSession *session, const BwOverride *override);

/* Whether the run has ended here for a reason that can be lifted, and lifting it. */
gboolean bw_session_can_go_on(BwSession *session);
void bw_session_go_on(BwSession *session);

/* Goes to a step, as soon as the search has made it, and selects the box that it took. */
void bw_session_seek(BwSession *session, int step);

/* The step that it is at or on its way to. */
int bw_session_get_destination(BwSession *session);

void bw_session_select(BwSession *session, int box);

/* Goes inside a step that the search has made. An index past the last phase means the last. */
void bw_session_show_phase(BwSession *session, int step, int index);

/* NULL at a whole step. `index` may be NULL. */
const BwPhases *bw_session_get_phases(BwSession *session, int *index);

typedef struct {
  int step;
  int box; /* or BW_NO_BOX for the step's own */
} BwBookmark;

/* Of BwBookmark, by ascending step. They go with the problem. */
GArray *bw_session_get_bookmarks(BwSession *session);
void bw_session_toggle_bookmark(BwSession *session);

/* Playing calls `beat` at the session's speed, until that returns FALSE. */
void bw_session_play(BwSession *session, GSourceFunc beat, gpointer data);
void bw_session_set_speed(BwSession *session, double beats_per_second);

/* Runs until a step meets the goal, which may be NULL, or until the end. */
void bw_session_run(BwSession *session, BwGoal goal);

void bw_session_stop(BwSession *session);
BwMotion bw_session_get_motion(BwSession *session);

/* Whether the scene is at the step with which the run ended. */
gboolean bw_session_is_at_end(BwSession *session);
