/* A run or a lesson as one web page, which needs no other file. Each is in the user's language, and
 * is written whole or not at all, in any thread. docs/sharing.md describes them. */
#pragma once

#include "ui/teach/lesson.h"

#define BW_WEB_SUFFIX ".html"
#define BW_MOST_WEB_BOXES 1500

gboolean bw_path_is_web_page(const char *path);

/* The last step, up to `last`, that a page from step `first` has room for. */
int bw_web_find_last_step(const BwRecord *record, int first, int last);

/* Says that there are too many boxes, and that these steps would do. */
char *bw_web_dup_offer(int first, int last);

/* The steps from the scene's to `last_step`, with the scene's axes, formula and theme. A dark theme
 * is kept; otherwise the page follows the reader's. Too many boxes are a G_OPTION_ERROR. */
gboolean bw_web_write_run(const BwScene *scene, int last_step, const char *title, const char *path,
                          GError **error);
GBytes *bw_web_dup_run(const BwScene *scene, int last_step, const char *title, GError **error);

gboolean bw_web_write_lesson(const BwLesson *lesson, gboolean dark, const char *path,
                             GError **error);

/* NAME.html for each built-in lesson, and index.html. It makes the folder if need be. */
gboolean bw_web_write_course(const char *folder, gboolean dark, GError **error);
