/* Moves through a run as the buttons say, or through two runs in step. */
#pragma once

#include "ui/state/session.h"

typedef struct {
  BwSession *sessions[2]; /* the second may be NULL; borrowed */
  gboolean fine;          /* a move is a phase, not a step */
} BwPilot;

/* The one that is furthest on. */
BwSession *bw_pilot_get_front(const BwPilot *pilot);

gboolean bw_pilot_is_at_start(const BwPilot *pilot);
gboolean bw_pilot_is_at_end(const BwPilot *pilot);
BwMotion bw_pilot_get_motion(const BwPilot *pilot);

/* The last step that any of the runs has made. */
int bw_pilot_get_length(const BwPilot *pilot);

/* Each stops any other motion first. `by` is 1 or -1. */
void bw_pilot_move(BwPilot *pilot, int by, gboolean finely);
void bw_pilot_seek(BwPilot *pilot, int step);
void bw_pilot_play(BwPilot *pilot);
void bw_pilot_run(BwPilot *pilot, BwGoal goal);
void bw_pilot_stop(BwPilot *pilot);
