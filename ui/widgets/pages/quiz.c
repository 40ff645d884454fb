#include "ui/widgets/pages/quiz.h"

#include "solver/explain/tables.h"
#include "ui/teach/question.h"
#include "ui/widgets/table-view.h"

typedef struct {
  BwSession *session;
  BwQuizKind kind;
  GtkWidget *widget, *next;
  GtkLabel *prompt, *verdict, *score;
  GtkFlowBox *options;
  BwTableView *ranges;
  gboolean acting;  /* the scene is changing at the quiz's own wish */
  int box, formula; /* that the labels are asked of */
  int given;        /* labels so far */
  int step, phase;  /* that reveal a fate */
  int n_right, n_asked;
} Quiz;

static BwQuestion *get_question(const Quiz *self) {
  return g_object_get_data(G_OBJECT(self->widget), "question");
}

static void answer(Quiz *self, guint index);

static void on_option(Quiz *self, GtkWidget *button) {
  answer(self,
         (guint)gtk_flow_box_child_get_index(GTK_FLOW_BOX_CHILD(gtk_widget_get_parent(button))));
}

/* Takes the question. Without one, `otherwise` is shown. */
static void pose(Quiz *self, BwQuestion *question, const char *otherwise) {
  g_object_set_data_full(G_OBJECT(self->widget), "question", question,
                         question ? (GDestroyNotify)bw_question_free : NULL);
  bw_flow_box_empty(self->options);
  for (guint i = 0; question && i < question->options->len; i++)
    bw_flow_box_add(self->options, bw_button_new(NULL, bw_question_get_option(question, i)->text,
                                                 G_CALLBACK(on_option), self));
  bw_label_show(self->prompt, question ? question->prompt : otherwise);
  gtk_widget_set_visible(self->next, !question && self->kind == BW_QUIZ_FATES &&
                                         !bw_session_is_at_end(self->session));
  gtk_widget_set_visible(GTK_WIDGET(self->ranges), question && self->kind == BW_QUIZ_FATES);
}

static void notify(Quiz *self) {
  self->acting = TRUE;
  bw_session_notify(self->session);
  self->acting = FALSE;
}

static void ask_label(Quiz *self) {
  BwScene *scene = bw_session_get_scene(self->session);
  pose(self,
       (self->kind == BW_QUIZ_LABELS ? bw_question_new_label : bw_question_new_source)(scene,
                                                                                       self->given),
       self->given > 0 ? _("The labelling is complete. For another, choose a different formula in "
                           "the expression view, or a different box.")
                       : _("There is nothing to label here. Choose a different formula in the "
                           "expression view, or a different box."));
  scene->shown_nodes = BW_ALL;
  scene->shown_labels = self->given;
  scene->backward = FALSE;
  scene->hides_future = get_question(self) != NULL;
  notify(self);
}

static void show_phase(Quiz *self, int step, int index) {
  self->acting = TRUE;
  bw_session_show_phase(self->session, step, index);
  self->acting = FALSE;
}

/* The next phase from `from` on that tests a child; the count if there is none. */
static int find_assessment(const BwPhases *phases, int from) {
  while (from < bw_phases_count(phases) && bw_phases_get(phases, from)->kind != BW_PHASE_ASSESS)
    from++;
  return from;
}

static void ask_fate(Quiz *self) {
  BwScene *scene = bw_session_get_scene(self->session);
  int index = 0;
  const BwPhases *phases = bw_session_get_phases(self->session, &index);
  self->phase = phases ? find_assessment(phases, index + 1) : 0;
  gboolean of_child = phases && self->phase < bw_phases_count(phases);
  self->step = phases ? bw_phases_get_step(phases) + !of_child : scene->step + 1;
  bw_label_show(self->verdict, NULL);
  if (self->step > bw_record_get_last_step(scene->record)) {
    bw_session_seek(self->session, self->step - 1);
    return;
  }
  int box = of_child ? bw_phases_get(phases, self->phase)->index
                     : bw_record_get_step(scene->record, self->step)->box;
  show_phase(self, self->step, of_child ? self->phase - 1 : 0);
  self->phase = of_child ? self->phase : -1;
  scene->selected = box;
  self->formula = scene->formula;
  scene->shown_nodes = BW_ALL;
  scene->shown_labels = 0;
  g_autoptr(BwAssessment) assessment = bw_scene_assess(scene);
  bw_table_view_show(self->ranges, NULL, bw_ranges_table_new(assessment));
  pose(self, bw_question_new_fate(scene->record, self->step, box), NULL);
  notify(self);
}

static void answer(Quiz *self, guint index) {
  const BwAnswerOption *option = bw_question_get_option(get_question(self), index);
  self->n_asked++;
  self->n_right += option->right;
  g_autofree char *score = g_strdup_printf(_("%d of %d right"), self->n_right, self->n_asked);
  bw_label_show(self->score, score);
  bw_label_show(self->verdict, option->reason);
  gtk_widget_set_css_classes(GTK_WIDGET(self->verdict),
                             (const char *[]){"verdict", option->right ? "right" : "wrong", NULL});
  if (self->kind != BW_QUIZ_FATES) {
    self->given = get_question(self)->n_labels;
    ask_label(self);
    return;
  }
  if (self->phase >= 0)
    show_phase(self, self->step, self->phase);
  pose(self, NULL, NULL);
}

static void refresh(gpointer state) {
  Quiz *self = state;
  const BwScene *scene = bw_session_get_scene(self->session);
  if (self->acting)
    return;
  if (self->kind == BW_QUIZ_FATES) {
    /* Looking at another formula is part of working the answer out. */
    const BwPhases *phases = bw_session_get_phases(self->session, NULL);
    if (get_question(self) && phases && bw_phases_get_step(phases) == self->step &&
        scene->shown_labels == 0 && scene->formula != self->formula) {
      self->formula = scene->formula;
      return;
    }
    bw_label_show(self->verdict, NULL);
    pose(self, NULL,
         bw_session_is_at_end(self->session)
             ? _("The run has ended. Go back to practise on it again.")
             : _("Predict what the tests make of each box, from its ranges."));
    return;
  }
  if (bw_session_get_phases(self->session, NULL)) {
    pose(self, NULL, _("Finish this step first, or go back to its start."));
    return;
  }
  if (self->box != scene->selected || self->formula != scene->formula ||
      scene->shown_labels != self->given) {
    self->given = 0;
    bw_label_show(self->verdict, NULL);
  }
  self->box = scene->selected;
  self->formula = scene->formula;
  ask_label(self);
}

static void on_hidden(Quiz *self) {
  BwScene *scene = bw_session_get_scene(self->session);
  if (bw_session_get_phases(self->session, NULL) ||
      !gtk_widget_get_visible(GTK_WIDGET(gtk_widget_get_root(self->widget))))
    return;
  scene->shown_labels = BW_ALL;
  scene->hides_future = FALSE;
  notify(self);
}

gboolean bw_quiz_take_click(GtkWidget *quiz, const BwHit *hit) {
  Quiz *self = g_object_get_data(G_OBJECT(quiz), "state");
  const BwQuestion *question = get_question(self);
  if (!question || hit->node == BW_NO_NODE || !gtk_widget_get_mapped(quiz) ||
      self->kind == BW_QUIZ_FATES)
    return FALSE;
  const BwScene *scene = bw_session_get_scene(self->session);
  int variable =
      bw_scene_get_problem(scene)->formulas[scene->formula].expr.nodes[hit->node].variable;
  int found = -1;
  for (int i = 0; i < (int)question->options->len; i++) {
    const BwAnswerOption *option = bw_question_get_option(question, (guint)i);
    if ((option->node == hit->node && (found < 0 || option->end == hit->end)) ||
        (variable != BW_NO_VARIABLE && option->variable == variable))
      found = i;
  }
  if (found >= 0)
    answer(self, (guint)found);
  return found >= 0;
}

GtkWidget *bw_quiz_new(BwSession *session, BwQuizKind kind) {
  Quiz *self = g_new(Quiz, 1);
  *self = (Quiz){session, kind, .prompt = bw_paragraph_new("heading"),
                 .verdict = bw_paragraph_new(NULL), .score = bw_paragraph_new("note")};
  GtkBox *column = bw_scrolling_column_new(&self->widget);
  gtk_box_append(column, GTK_WIDGET(self->prompt));
  self->ranges = bw_table_view_new(column, TRUE);
  self->options = bw_flow_box_new(column);
  self->next = bw_button_new(NULL, _("Next Box"), G_CALLBACK(ask_fate), self);
  gtk_widget_set_halign(self->next, GTK_ALIGN_START);
  gtk_widget_set_visible(self->next, FALSE);
  gtk_box_append(column, self->next);
  gtk_box_append(column, GTK_WIDGET(self->verdict));
  gtk_box_append(column, GTK_WIDGET(self->score));
  g_signal_connect_swapped(self->ranges, "activated", G_CALLBACK(bw_session_show_formula), session);
  g_signal_connect_swapped(self->widget, "unmap", G_CALLBACK(on_hidden), self);
  bw_widget_follow(self->widget, session, refresh, self);
  return self->widget;
}
