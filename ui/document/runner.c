#include "ui/document/runner.h"

#include "solver/record/writer.h"

#include "ui/document/worker.h"

struct BwRunner {
  GThread *thread;
  BwRecord *trunk; /* to branch from, or NULL */
  int trunk_step;
  BwSettings settings;
  BwOverride override;

  GMutex lock; /* of the rest */
  GCond changed;
  BwRecord *record;
  BwSearch *search;
  int horizon;
  gboolean quitting, done;
};

static gboolean has_reached(const BwRunner *self, int step) {
  return self->done || (self->record && bw_record_get_last_step(self->record) >= step);
}

static gpointer run(gpointer data) {
  BwRunner *self = data;
  bw_worker_begin();
  BwRecord *record =
      self->trunk ? bw_record_branch(self->trunk, self->trunk_step, &self->settings) : self->record;
  BwSearch *search = bw_search_new(record);
  g_mutex_lock(&self->lock);
  self->record = record;
  self->search = search;
  while (!self->quitting && !self->done) {
    if (has_reached(self, self->horizon)) {
      g_cond_wait(&self->changed, &self->lock);
      continue;
    }
    g_mutex_unlock(&self->lock);
    BwStatus status = bw_search_step(search, &self->override);
    self->override = (BwOverride){0};
    g_mutex_lock(&self->lock);
    self->done = status != BW_RUNNING;
    g_cond_broadcast(&self->changed);
  }
  self->search = NULL;
  g_mutex_unlock(&self->lock);
  bw_search_free(search);
  bw_worker_end();
  return NULL;
}

static BwRunner *start(BwRunner plan) {
  BwRunner *self = g_memdup2(&plan, sizeof plan);
  g_mutex_init(&self->lock);
  g_cond_init(&self->changed);
  self->thread = g_thread_new("search", run, self);
  return self;
}

BwRunner *bw_runner_new(BwRecord *record) {
  return start((BwRunner){.record = bw_record_ref(record)});
}

BwRunner *bw_runner_new_branch(BwRecord *record, int step, const BwSettings *settings,
                               const BwOverride *override) {
  return start((BwRunner){.trunk = bw_record_ref(record),
                          .trunk_step = step,
                          .settings = *settings,
                          .override = override ? *override : (BwOverride){0}});
}

void bw_runner_free(BwRunner *self) {
  g_mutex_lock(&self->lock);
  self->quitting = TRUE;
  if (self->search)
    bw_search_interrupt(self->search);
  g_cond_broadcast(&self->changed);
  g_mutex_unlock(&self->lock);
  g_thread_join(self->thread);
  g_clear_pointer(&self->trunk, bw_record_unref);
  bw_record_unref(self->record);
  g_mutex_clear(&self->lock);
  g_cond_clear(&self->changed);
  g_free(self);
}

BwRecord *bw_runner_get_record(BwRunner *self) {
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->lock);
  return self->record;
}

void bw_runner_set_horizon(BwRunner *self, int step) {
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->lock);
  self->horizon = step;
  g_cond_broadcast(&self->changed);
}

gboolean bw_runner_is_busy(BwRunner *self) {
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->lock);
  return !has_reached(self, self->horizon);
}

void bw_runner_wait(BwRunner *self, int step, double seconds) {
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->lock);
  gint64 deadline = g_get_monotonic_time() + (gint64)(seconds * G_USEC_PER_SEC);
  while (!has_reached(self, step) && g_cond_wait_until(&self->changed, &self->lock, deadline))
    continue;
}
