/* A question about every box of a run. For a large run it is answered off the main thread, and
 * only the newest of the questions that wait is asked. */
#pragma once

#include "ui/draw/scene.h"

#include <glib-object.h>

typedef struct {
  gpointer (*ask)(const BwRecord *record, int step); /* in any thread */
  void (*show)(gpointer data, gpointer answer);      /* in the main thread; takes the answer */
  GDestroyNotify discard;                            /* an answer that is no longer wanted */
} BwQuery;

typedef struct BwAsyncQuery BwAsyncQuery;

/* `owner` owns the query, and nothing is shown once it has been disposed of. */
BwAsyncQuery *bw_async_query_new(const BwQuery *query, GObject *owner, gpointer data);

/* Does nothing if that is the step last asked about. */
void bw_async_query_ask(BwAsyncQuery *query, BwRecord *record, int step);
