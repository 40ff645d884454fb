/* What is remembered from one start to the next. data/ has the schema. For the main thread. */
#pragma once

#include "solver/settings/settings.h"

#include <gio/gio.h>

/* Call it first. The schema is looked for in `folder`, and then where GLib looks. Returns FALSE if
 * it is nowhere. */
gboolean bw_preferences_init(const char *folder);

GSettings *bw_preferences_get(void);

/* For the user's own problems; examples, lessons and saved runs bring theirs. */
BwSettings bw_preferences_get_method(void);
void bw_preferences_set_method(const BwSettings *settings);

/* Puts the file first among the recent ones, or takes it out. */
void bw_preferences_note_file(GFile *file, gboolean keep);
