#include "ui/state/async-query.h"

#include "ui/state/worker.h"

#define MOST_BOXES_AT_ONCE 20000

typedef struct {
  BwRecord *record;
  int step;
} Moment;

struct BwAsyncQuery {
  const BwQuery *query;
  gpointer data;
  Moment wanted;
  Moment asked; /* without a record while no thread is at work */
  gpointer answer;
  gboolean abandoned;
};

static void clear_query(gpointer data) {
  g_clear_pointer(&((BwAsyncQuery *)data)->wanted.record, bw_record_unref);
}

static void abandon(gpointer data, GObject *owner) {
  ((BwAsyncQuery *)data)->abandoned = TRUE;
  g_rc_box_release_full(data, clear_query);
}

BwAsyncQuery *bw_async_query_new(const BwQuery *query, GObject *owner, gpointer data) {
  BwAsyncQuery *self = g_rc_box_new(BwAsyncQuery);
  *self = (BwAsyncQuery){query, data};
  g_object_weak_ref(owner, abandon, self);
  return self;
}

static void ask_in_thread(gpointer data) {
  BwAsyncQuery *self = data;
  self->answer = self->query->ask(self->asked.record, self->asked.step);
}

static void start(BwAsyncQuery *self);

static void on_answered(gpointer owner, gpointer data) {
  BwAsyncQuery *self = data;
  gpointer answer = self->answer;
  gboolean same_run = self->asked.record == self->wanted.record;
  g_clear_pointer(&self->asked.record, bw_record_unref);
  /* While a run races on, an older answer is better than none. */
  if (same_run && !self->abandoned)
    self->query->show(self->data, answer);
  else
    self->query->discard(answer);
  if (!self->abandoned && (!same_run || self->asked.step != self->wanted.step))
    start(self);
  g_rc_box_release_full(self, clear_query);
}

static void start(BwAsyncQuery *self) {
  Moment moment = self->wanted;
  if (bw_record_get_step(moment.record, moment.step)->n_boxes <= MOST_BOXES_AT_ONCE) {
    self->query->show(self->data, self->query->ask(moment.record, moment.step));
  } else if (!self->asked.record) {
    self->asked = (Moment){bw_record_ref(moment.record), moment.step};
    bw_worker_run(NULL, ask_in_thread, on_answered, g_rc_box_acquire(self));
  }
}

void bw_async_query_ask(BwAsyncQuery *self, BwRecord *record, int step) {
  if (self->wanted.record == record && self->wanted.step == step)
    return;
  bw_record_ref(record);
  clear_query(self);
  self->wanted = (Moment){record, step};
  start(self);
}
