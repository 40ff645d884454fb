/* The names that a screen reader says for the items of menus. */
#pragma once

/* From now on, each item is named by its text when it appears, in GTK's own menus too. Call it
 * once, after GTK is initialised. */
void bw_name_menu_items(void);
