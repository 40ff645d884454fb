/* The application: its windows, and the actions and keys that they share. */
#pragma once

#include <adwaita.h>

/* bw_preferences_init() must be called before it starts up. */
AdwApplication *bw_application_new(void);
