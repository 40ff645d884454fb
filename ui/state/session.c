#include "ui/state/session.h"

#include "ui/state/runner.h"

#define LOOKAHEAD 2000 /* steps, so that the timeline has a length before it is walked */
#define POLL_MILLISECONDS 50
#define PATIENCE 0.015 /* seconds for which the main thread may wait for a step */
#define NO_STEP (-1)

struct _BwSession {
  GObject parent;
  BwScene scene;
  BwRunner *runner;
  BwProblem *problem;
  BwSettings settings;
  int wanted; /* the step to show once it is made, or NO_STEP */
  BwArrival arrival;
  guint poll;
  BwPhases *phases;
  int phase;
  GArray *bookmarks;

  BwMotion motion;
  BwGoal goal;
  GSourceFunc beat;
  gpointer beat_data;
  double speed;
  guint metronome;
};

G_DEFINE_FINAL_TYPE(BwSession, bw_session, G_TYPE_OBJECT)

enum {
  CHANGED,
  PROGRESSED,
  N_SIGNALS
};
static guint signals[N_SIGNALS];

BwScene *bw_session_get_scene(BwSession *self) {
  return &self->scene;
}
const BwSettings *bw_session_get_settings(BwSession *self) {
  return &self->settings;
}
BwProblem *bw_session_get_problem(BwSession *self) {
  return self->problem;
}
BwMotion bw_session_get_motion(BwSession *self) {
  return self->motion;
}
int bw_session_get_destination(BwSession *self) {
  return self->wanted != NO_STEP ? self->wanted : self->scene.step;
}
gboolean bw_session_is_at_end(BwSession *self) {
  return !self->phases && bw_record_get_status(self->scene.record, self->scene.step) != BW_RUNNING;
}
GArray *bw_session_get_bookmarks(BwSession *self) {
  return self->bookmarks;
}

const BwPhases *bw_session_get_phases(BwSession *self, int *index) {
  if (index)
    *index = self->phase;
  return self->phases;
}

void bw_session_notify(BwSession *self) {
  g_signal_emit(self, signals[CHANGED], 0);
  g_signal_emit(self, signals[PROGRESSED], 0);
}

static void forget_arrival(BwSession *self) {
  if (self->arrival.destroy)
    self->arrival.destroy(self->arrival.data);
  self->arrival = (BwArrival){0};
}

/* What the user was looking at carries over to another run, where it still means something. */
static void change_record(BwSession *self, BwRecord *record, int step) {
  g_auto(BwScene) old = self->scene;
  BwScene *scene = &self->scene;
  bw_scene_init(scene, record, step);
  if (!old.record)
    return;
  const BwProblem *before = bw_scene_get_problem(&old);
  const BwProblem *now = bw_scene_get_problem(scene);
  scene->theme = old.theme;
  scene->formula =
      MAX(BW_OBJECTIVE, bw_problem_find_formula(now, before->formulas[old.formula].name));
  int across = bw_problem_find_variable(now, before->variables[old.axes[0]].name);
  int up = bw_problem_find_variable(now, before->variables[old.axes[1]].name);
  if (across >= 0 && up >= 0 && across != up) {
    scene->axes[0] = across;
    scene->axes[1] = up;
  }
  if (before == now) {
    scene->depth = old.depth;
    scene->probe = g_steal_pointer(&old.probe);
  }
}

static void show(BwSession *self, BwRecord *record, int step, int selected) {
  if (record != self->scene.record)
    change_record(self, record, step);
  bw_scene_go_to(&self->scene, step);
  self->scene.selected = selected != BW_NO_BOX ? selected : self->scene.selected;
  g_clear_pointer(&self->phases, bw_phases_free);
  self->wanted = NO_STEP;
  BwArrival arrival = self->arrival;
  self->arrival = (BwArrival){0};
  if (arrival.arrive)
    arrival.arrive(self, arrival.data);
  if (arrival.destroy)
    arrival.destroy(arrival.data);
  g_signal_emit(self, signals[CHANGED], 0);
}

static void look_ahead(BwSession *self) {
  int from = self->scene.record || self->wanted != NO_STEP ? bw_session_get_destination(self) : 0;
  bw_runner_set_horizon(self->runner,
                        self->motion == BW_MOTION_RUNNING || from > BW_NEVER - LOOKAHEAD
                            ? BW_NEVER
                            : from + LOOKAHEAD);
}

static void run_towards_goal(BwSession *self, BwRecord *record, int last) {
  int step = self->goal ? self->scene.step : last;
  int found = BW_NO_BOX;
  while (step < last && found == BW_NO_BOX)
    found = self->goal(&self->scene, ++step);
  gboolean arrived = found != BW_NO_BOX || bw_record_get_status(record, step) != BW_RUNNING;
  if (arrived)
    self->motion = BW_MOTION_STILL;
  if (step != self->scene.step || self->phases)
    show(self, record, step, found);
  if (arrived)
    look_ahead(self);
}

/* Shows what the search has made since. Returns whether more is to come. */
static gboolean catch_up(BwSession *self) {
  gboolean busy = bw_runner_is_busy(self->runner);
  BwRecord *record = bw_runner_get_record(self->runner);
  int last = record ? bw_record_get_last_step(record) : NO_STEP;
  if (last >= 0 && self->wanted != NO_STEP &&
      (last >= self->wanted || bw_record_get_status(record, last) != BW_RUNNING))
    show(self, record, MIN(self->wanted, last), BW_NO_BOX);
  if (self->wanted == NO_STEP && self->motion == BW_MOTION_RUNNING)
    run_towards_goal(self, record, last);
  g_signal_emit(self, signals[PROGRESSED], 0);
  return busy || self->wanted != NO_STEP || self->motion == BW_MOTION_RUNNING;
}

static gboolean on_poll(gpointer data) {
  BwSession *self = data;
  if (catch_up(self) || bw_runner_is_busy(self->runner))
    return G_SOURCE_CONTINUE;
  self->poll = 0;
  return G_SOURCE_REMOVE;
}

static void proceed(BwSession *self) {
  look_ahead(self);
  /* With the step after it known too, the coming cut appears with the step itself. */
  if (self->wanted != NO_STEP)
    bw_runner_wait(self->runner, MIN(self->wanted, BW_NEVER - 1) + 1, PATIENCE);
  catch_up(self);
  if (!self->poll)
    self->poll = g_timeout_add(POLL_MILLISECONDS, on_poll, self);
}

static void halt(BwSession *self) {
  self->motion = BW_MOTION_STILL;
  g_clear_handle_id(&self->metronome, g_source_remove);
}

static void replace_runner(BwSession *self, BwRunner *runner, int step, BwArrival arrival) {
  halt(self);
  forget_arrival(self);
  g_clear_pointer(&self->runner, bw_runner_free);
  self->runner = runner;
  self->wanted = step;
  self->arrival = arrival;
  if (!self->scene.record) {
    look_ahead(self);
    bw_runner_wait(runner, step, G_MAXINT);
  }
  proceed(self);
}

/* In another run of the problem a step still means something, but a box's number does not. */
static void loosen_bookmarks(BwSession *self, int from_step) {
  for (guint i = 0; i < self->bookmarks->len; i++)
    if (g_array_index(self->bookmarks, BwBookmark, i).step >= from_step)
      g_array_index(self->bookmarks, BwBookmark, i).box = BW_NO_BOX;
}

void bw_session_adopt(BwSession *self, BwRecord *record, int step, BwArrival arrival) {
  if (self->problem != bw_record_get_problem(record))
    g_array_set_size(self->bookmarks, 0);
  loosen_bookmarks(self, 0);
  g_clear_pointer(&self->problem, bw_problem_unref);
  self->problem = bw_problem_ref(bw_record_get_problem(record));
  self->settings = *bw_record_get_settings(record);
  replace_runner(self, bw_runner_new(record), step, arrival);
}

void bw_session_start(BwSession *self, BwProblem *problem, const BwSettings *settings, int step,
                      BwArrival arrival) {
  g_autoptr(BwRecord) record = bw_record_new(problem, settings);
  bw_session_adopt(self, record, step, arrival);
}

static void branch(BwSession *self, const BwSettings *settings, const BwOverride *override) {
  g_clear_pointer(&self->problem, bw_problem_unref);
  self->problem = bw_problem_ref(bw_scene_get_problem(&self->scene));
  self->settings = *settings;
  loosen_bookmarks(self, self->scene.step + 1);
  replace_runner(self,
                 bw_runner_new_branch(self->scene.record, self->scene.step, settings, override),
                 self->scene.step + 1, (BwArrival){0});
}

void bw_session_override(BwSession *self, const BwOverride *override) {
  branch(self, bw_record_get_settings(self->scene.record), override);
}

gboolean bw_session_can_go_on(BwSession *self) {
  BwStatus status = bw_record_get_status(self->scene.record, self->scene.step);
  return self->wanted == NO_STEP && !self->phases &&
         (status == BW_STALLED || status == BW_STEP_LIMIT || status == BW_TIME_LIMIT ||
          status == BW_INTERRUPTED);
}

void bw_session_go_on(BwSession *self) {
  BwSettings settings = *bw_record_get_settings(self->scene.record);
  BwStatus status = bw_record_get_status(self->scene.record, self->scene.step);
  settings.stop_rule &= status != BW_STALLED;
  if (settings.max_steps <= self->scene.step)
    settings.max_steps = -1;
  branch(self, &settings, NULL);
}

void bw_session_seek(BwSession *self, int step) {
  if (self->motion == BW_MOTION_RUNNING)
    halt(self);
  self->wanted = MAX(step, 0);
  proceed(self);
}

void bw_session_select(BwSession *self, int box) {
  self->scene.selected = bw_record_find_known(self->scene.record, self->scene.step, box);
  self->scene.shown_nodes = self->scene.shown_labels = BW_ALL;
  bw_session_notify(self);
}

void bw_session_show_phase(BwSession *self, int step, int index) {
  if (self->wanted != NO_STEP)
    return;
  if (!self->phases || bw_phases_get_step(self->phases) != step) {
    g_clear_pointer(&self->phases, bw_phases_free);
    self->phases = bw_phases_new(self->scene.record, step);
  }
  self->phase = MIN(index, bw_phases_count(self->phases) - 1);
  bw_phases_set_scene(self->phases, self->phase, &self->scene);
  bw_session_notify(self);
}

void bw_session_toggle_bookmark(BwSession *self) {
  guint at = 0;
  while (at < self->bookmarks->len &&
         g_array_index(self->bookmarks, BwBookmark, at).step < self->scene.step)
    at++;
  if (at < self->bookmarks->len &&
      g_array_index(self->bookmarks, BwBookmark, at).step == self->scene.step)
    g_array_remove_index(self->bookmarks, at);
  else if (self->wanted == NO_STEP)
    g_array_insert_vals(self->bookmarks, at, &(BwBookmark){self->scene.step, self->scene.selected},
                        1);
  g_signal_emit(self, signals[PROGRESSED], 0);
}

static gboolean on_beat(gpointer data) {
  BwSession *self = data;
  /* A search slower than the beat is waited for, not run ahead of. */
  if (self->wanted != NO_STEP || self->beat(self->beat_data))
    return G_SOURCE_CONTINUE;
  bw_session_stop(self);
  return G_SOURCE_REMOVE;
}

void bw_session_play(BwSession *self, GSourceFunc beat, gpointer data) {
  halt(self);
  self->motion = BW_MOTION_PLAYING;
  self->beat = beat;
  self->beat_data = data;
  /* Below the priority of drawing, so that each step is seen however slow that is. */
  self->metronome =
      g_timeout_add_full(G_PRIORITY_DEFAULT_IDLE, (guint)(1000 / self->speed), on_beat, self, NULL);
  proceed(self);
}

void bw_session_set_speed(BwSession *self, double beats_per_second) {
  self->speed = beats_per_second;
  if (self->motion == BW_MOTION_PLAYING)
    bw_session_play(self, self->beat, self->beat_data);
}

void bw_session_run(BwSession *self, BwGoal goal) {
  halt(self);
  self->motion = BW_MOTION_RUNNING;
  self->goal = goal;
  proceed(self);
}

void bw_session_stop(BwSession *self) {
  halt(self);
  if (bw_runner_get_record(self->runner) == self->scene.record)
    self->wanted = NO_STEP;
  proceed(self);
}

static void bw_session_dispose(GObject *object) {
  BwSession *self = BW_SESSION(object);
  halt(self);
  forget_arrival(self);
  g_clear_handle_id(&self->poll, g_source_remove);
  g_clear_pointer(&self->runner, bw_runner_free);
  g_clear_pointer(&self->problem, bw_problem_unref);
  g_clear_pointer(&self->phases, bw_phases_free);
  g_clear_pointer(&self->bookmarks, g_array_unref);
  bw_scene_clear(&self->scene);
  G_OBJECT_CLASS(bw_session_parent_class)->dispose(object);
}

static void bw_session_class_init(BwSessionClass *klass) {
  G_OBJECT_CLASS(klass)->dispose = bw_session_dispose;
  signals[CHANGED] = g_signal_new("changed", BW_TYPE_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
  signals[PROGRESSED] = g_signal_new("progressed", BW_TYPE_SESSION, G_SIGNAL_RUN_LAST, 0, NULL,
                                     NULL, NULL, G_TYPE_NONE, 0);
}

static void bw_session_init(BwSession *self) {
  self->speed = 2;
  self->bookmarks = g_array_new(FALSE, FALSE, sizeof(BwBookmark));
}

BwSession *bw_session_new(BwProblem *problem, const BwSettings *settings) {
  BwSession *self = g_object_new(BW_TYPE_SESSION, NULL);
  bw_session_start(self, problem, settings, 0, (BwArrival){0});
  return self;
}
