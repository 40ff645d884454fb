/* Things to run until. */
#pragma once

#include "ui/draw/scene.h"

/* Returns the box to select if the step meets the goal, and otherwise BW_NO_BOX. */
typedef int (*BwGoal)(const BwScene *scene, int step);

typedef struct {
  BwChoice choice;
  BwGoal goal;
} BwNamedGoal;

/* Ends with a NULL name. */
extern const BwNamedGoal bw_goals[];

/* The scene's probe is ruled out. */
int bw_goal_probe(const BwScene *scene, int step);
