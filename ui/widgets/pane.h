/* One cell of the window: pages under a header with their tabs and controls. It emits
 * "enlarge" when its button for that is pressed. */
#pragma once

#include "ui/widgets/canvas.h"

typedef struct {
  const char *name;
  const char *title;
  GtkWidget *content;
  GtkWidget *controls; /* for the header, or NULL */
  BwCanvas *canvas;    /* the view that it shows, or NULL */
} BwPage;

#define BW_TYPE_PANE (bw_pane_get_type())
G_DECLARE_FINAL_TYPE(BwPane, bw_pane, BW, PANE, GtkBox)

void bw_pane_add_page(BwPane *pane, BwPage page);

/* Returns FALSE if the pane has no such page. */
gboolean bw_pane_show_page(BwPane *pane, const char *name);

/* The page in front, or the one of that name; NULL if there is none. */
const BwPage *bw_pane_get_page(BwPane *pane, const char *name);

/* The button for it appears once this has been called. */
void bw_pane_set_enlarged(BwPane *pane, gboolean enlarged);
