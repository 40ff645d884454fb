/* A page of the lesson. */
#include "ui/document/contents.h"
#include "ui/widgets/cards/cards.h"

typedef struct {
  BwDocument *document;
  GtkLabel *heading, *text, *place;
  GtkWidget *next;
} LessonCard;

static void refresh(gpointer state) {
  LessonCard *self = state;
  const BwLessonPlace *at = bw_document_get_lesson(self->document);
  if (!at)
    return;
  const BwLessonPage *page = bw_lesson_get_page(at->lesson, at->page);
  int count = (int)at->lesson->pages->len;
  g_autofree char *place = g_strdup_printf(_("%d of %d"), at->page + 1, count);
  bw_label_show(self->heading, *page->heading ? _(page->heading) : NULL);
  bw_label_show(self->text, at->text ? at->text : "…");
  bw_label_show(self->place, place);
  gtk_button_set_label(GTK_BUTTON(self->next), at->page + 1 < count ? _("Next") : _("Finish"));
}

GtkWidget *bw_lesson_card_new(BwDocument *document) {
  LessonCard *self = g_new(LessonCard, 1);
  GtkBox *card = bw_card_new(document, refresh, self);
  GtkBox *row = bw_row_new(card);
  *self = (LessonCard){document, .next = bw_action_button_new(_("Next"), "win.lesson-next",
                                                              _("The next page (Alt+Right)"))};
  self->place = bw_card_add_text(row, "note");
  self->heading = bw_card_add_text(card, "title-4");
  self->text = bw_card_add_text(card, NULL);
  GtkWidget *leave = bw_action_button_new(NULL, "win.lesson-end", NULL);
  g_object_set(leave, "icon-name", "window-close-symbolic", "has-frame", FALSE, NULL);
  bw_widget_set_title(leave, _("Leave the lesson"));
  gtk_label_set_yalign(self->place, 0.5f);
  gtk_box_append(
      row, bw_action_button_new(_("Back"), "win.lesson-back", _("The page before (Alt+Left)")));
  gtk_box_append(row, self->next);
  gtk_box_append(row, leave);
  gtk_widget_add_css_class(self->next, "suggested-action");
  gtk_widget_add_css_class(GTK_WIDGET(card), "lesson");
  return GTK_WIDGET(card);
}
