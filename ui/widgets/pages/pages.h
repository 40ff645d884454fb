/* The pages of the window's panes. Each shows a session, and acts on it. */
#pragma once

#include "ui/widgets/pane.h"
#include "ui/widgets/parts.h"

BwPage bw_projection_page_new(BwSession *session);
BwPage bw_tree_page_new(BwSession *session);
BwPage bw_expression_page_new(BwSession *session);
BwPage bw_inspector_page_new(BwSession *session);
BwPage bw_weights_page_new(BwSession *session);
BwPage bw_pending_page_new(BwSession *session);

BwPage bw_algorithm_page_new(BwSession *session);
BwPage bw_chart_page_new(BwSession *session);
BwPage bw_discards_page_new(BwSession *session);
BwPage bw_why_page_new(BwSession *session);
BwPage bw_practice_page_new(BwSession *session);

/* Handlers for the "picked" signal of the projection and of the expression, to be connected
 * swapped with the page's content. They act while their page can be seen. */
void bw_why_page_take_click(GtkWidget *content, const BwHit *hit);
void bw_practice_page_take_click(GtkWidget *content, const BwHit *hit, int n_clicks, double x,
                                 double y, BwCanvas *canvas);

/* Lets Up, Down, Shift+Left and Shift+Right move the selection through the tree of boxes, and
 * Return collapse it. */
void bw_canvas_add_tree_keys(BwCanvas *canvas);

/* Shows a formula in the expression view. */
void bw_session_show_formula(BwSession *session, int formula);
