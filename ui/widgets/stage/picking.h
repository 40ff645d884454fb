/* What clicks and keys in a view do to the document. */
#pragma once

#include "ui/widgets/stage/canvas.h"

/* A canvas on which a click selects, folds, asks or seeks, by what it hits, unless a handler of the
 * document's "picked" claims it. In a large one, the arrow keys move the selection through the tree
 * of boxes, and Return collapses a box or unfolds an expression. */
BwCanvas *bw_picking_canvas_new(BwDocument *document, const BwView *view, BwCanvasKind kind);

/* The selected box's subtree. */
void bw_document_toggle_collapsed(BwDocument *document);
