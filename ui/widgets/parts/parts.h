/* Small widgets that several folders make in the same way. */
#pragma once

#include "ui/document/document.h"

#include <adwaita.h>
#include <glib/gi18n-lib.h>

/* The tooltip, and the name that a screen reader says. */
void bw_widget_set_title(GtkWidget *widget, const char *title);

/* For a screen reader, which GTK tells neither a menu button's label nor a search button's purpose.
 * It goes through all descendants. */
void bw_widget_name_buttons(GtkWidget *widget);

void bw_widget_set_class(GtkWidget *widget, const char *css_class, gboolean wanted);

/* How much larger than usual the desktop's text is, from 1 to 2. */
double bw_get_text_scale(void);

/* A window holds its document, for its actions. */
void bw_window_set_document(GtkWindow *window, BwDocument *document);
BwDocument *bw_window_get_document(gpointer window);

/* Keeps the scene light or dark, and its text as large, as the desktop's; or larger by a factor. */
void bw_document_follow_style(BwDocument *document);
void bw_document_magnify(BwDocument *document, double factor);

/* A click leaves the focus where it is, so that Space still steps. `icon` may be NULL for a button
 * that shows its title. `callback` gets `data` first. */
GtkWidget *bw_button_new(const char *icon, const char *title, GCallback callback, gpointer data);

/* The same for an action. `label` is NULL for a button that gets its icon or child later. */
GtkWidget *bw_action_button_new(const char *label, const char *action, const char *tooltip);

/* Appends a row, or a column that is shown while a new expander is open. That opens and closes when
 * the arrangement's `is_expanded` changes. */
GtkBox *bw_row_new(GtkBox *column);
GtkBox *bw_expander_new(GtkBox *column, BwDocument *document, const char *title);

/* Wrapping, plain text. `css_class` may be NULL. */
GtkLabel *bw_paragraph_new(const char *css_class);

/* Sets the text, in which each term of art opens its entry in the glossary. Hides the label if the
 * text is NULL or empty. */
void bw_label_show(GtkLabel *label, const char *text);

/* Empty, flat, and with a search box for long lists. */
GtkDropDown *bw_drop_down_new(const char *title);
void bw_drop_down_set_items(GtkDropDown *drop_down, const GPtrArray *texts);

/* Lists the variables or the formulas, unless it lists those of that problem already. */
void bw_drop_down_set_names(GtkDropDown *drop_down, BwProblem *problem, gboolean of_formulas);

/* Buttons that wrap like words. A new box is appended to `column`. */
GtkFlowBox *bw_flow_box_new(GtkBox *column);
void bw_flow_box_add(GtkFlowBox *box, GtkWidget *child);
void bw_flow_box_empty(GtkFlowBox *box);

/* A column with margins, in a window that scrolls up and down, which `scroller` is set to. */
GtkBox *bw_scrolling_column_new(GtkWidget **scroller);

/* Calls refresh(state) when the scene changes or `widget` appears, but only while it can be seen.
 */
void bw_widget_follow(GtkWidget *widget, BwDocument *document, void (*refresh)(gpointer state),
                      gpointer state);

/* Gives `state` to the widget, to free with g_free(). Returns the widget. */
GtkWidget *bw_widget_own(gpointer widget, gpointer state);
