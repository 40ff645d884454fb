/* The lessons that are built into the programs. */
#pragma once

#include "ui/teach/lesson.h"

/* The names of their files in data/lessons, in the order of a course; NULL-terminated. */
extern const char *const bw_lesson_names[];

/* NULL if there is none of that name. */
BwLesson *bw_lesson_new_built_in(const char *name);
