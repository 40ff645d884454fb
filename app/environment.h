/* What every program needs from its surroundings, installed or in the build folder. */
#pragma once

/* Messages follow the user's locale, in UTF-8; numbers keep their decimal point. Arithmetic is IEEE
 * 754's default. */
void bw_environment_init(void);

/* A path from the folder that holds the running program; NULL if that is not known. */
char *bw_dup_path_beside(const char *name);

/* The folder of that name in the build folder, if the program runs from there, and otherwise
 * `installed`. */
char *bw_dup_data_folder(const char *in_build, const char *installed);
