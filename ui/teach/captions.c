#include "ui/teach/captions.h"

#include "solver/explain/explain.h"
#include "solver/explain/narrowing.h"
#include "solver/explain/typeset.h"
#include "solver/search/rule.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define MOST_PREFACE_BYTES 240
#define DOMAIN_CHARS 80

char *bw_scene_dup_headline(const BwScene *scene) {
  return scene->selected > scene->assessed
             ? g_strdup_printf(_("Box %d is not tested yet"), scene->selected)
             : bw_explain_headline(scene->record, scene->step, scene->selected);
}

char *bw_scene_dup_reason(const BwScene *scene) {
  char *discard = scene->selected <= scene->assessed
                      ? bw_explain_discard(scene->record, scene->step, scene->selected)
                      : NULL;
  return discard ? discard
                 : bw_bounds_dup_text(bw_scene_get_problem(scene),
                                      bw_record_get_bounds(scene->record, scene->selected), ",  ");
}

char *bw_source_dup_preface(const char *source) {
  GString *out = g_string_new(NULL);
  for (const char *line = source; g_str_has_prefix(line, "//") && out->len <= MOST_PREFACE_BYTES;
       line += *line == '\n') {
    g_autofree char *words = g_strndup(line + 2, strcspn(line + 2, "\n"));
    line += 2 + strlen(words);
    bw_say(out, "%s", g_strstrip(words));
  }
  return g_string_free(out, out->len > MOST_PREFACE_BYTES);
}

char *bw_scene_dup_cuts(const BwScene *scene) {
  int n_others = 0;
  g_autoptr(GArray) cuts = bw_dup_notable_cuts(scene->record, scene->selected, &n_others);
  GString *out = g_string_new(NULL);
  for (guint i = 0; i < cuts->len; i++) {
    g_autofree char *line =
        bw_explain_cut(scene->record, scene->selected, &g_array_index(cuts, BwCut, i));
    g_string_append_printf(out, "%u.  %s\n", i + 1, line);
  }
  if (n_others > 0)
    bw_say(out,
           ngettext("%d tiny or later cut is not shown.", "%d tiny or later cuts are not shown.",
                    (gulong)n_others),
           n_others);
  return g_strchomp(g_string_free(out, FALSE));
}

BwSplit bw_scene_find_split(const BwScene *scene, const BwAssessment *assessment) {
  BwFate fate = bw_scene_get_fate(scene, scene->selected);
  return fate == BW_FATE_SPLIT     ? bw_record_get_split(scene->record, scene->selected)
         : fate == BW_FATE_PENDING ? bw_rule_choose(bw_rules[assessment->settings.rule], assessment)
                                   : (BwSplit){0};
}

gboolean bw_scene_is_users_cut(const BwScene *scene) {
  return bw_scene_get_fate(scene, scene->selected) == BW_FATE_SPLIT &&
         (bw_record_get_step(scene->record,
                             bw_record_get_box(scene->record, scene->selected)->decided_at)
              ->flags &
          BW_STEP_CHOSEN_SPLIT);
}

char *bw_scene_dup_split_text(const BwScene *scene, const BwSplit *split) {
  g_autofree char *names =
      bw_variables_dup_text(bw_scene_get_problem(scene), split->variables, split->n);
  gboolean is_cut = bw_scene_get_fate(scene, scene->selected) == BW_FATE_SPLIT;
  if (split->n == 0)
    return g_strdup_printf(_("Box %d is not cut, so no variables are chosen."), scene->selected);
  if (!is_cut && bw_record_get_box(scene->record, scene->selected)->bound <
                     bw_record_get_clb(scene->record, scene->step))
    return g_strdup_printf(_("Box %d is beaten; otherwise it would be cut along %s."),
                           scene->selected, names);
  return g_strdup_printf(bw_scene_is_users_cut(scene) ? _("You cut box %d along %s.")
                         : is_cut                     ? _("Box %d was cut along %s.")
                                                      : _("Box %d would be cut along %s."),
                         scene->selected, names);
}

char *bw_problem_dup_domains(const BwProblem *problem, int most) {
  GString *out = g_string_new(NULL);
  for (int i = 0; i < MIN(problem->n_variables, most); i++) {
    g_autofree char *domain = bw_typeset_domain(problem, i, (BwTypesetting){DOMAIN_CHARS, TRUE});
    g_autoptr(GString) unbroken = g_string_new(domain);
    g_string_replace(unbroken, " ∈ ", "\u00a0∈\u00a0", 0);
    g_string_replace(unbroken, ", ", ",\u00a0", 0);
    g_string_append_printf(out, "%s%s", i > 0 ? ",  " : "", unbroken->str);
  }
  return g_string_free(g_string_append(out, problem->n_variables > most ? ", …" : ""), FALSE);
}
