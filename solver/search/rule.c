#include "solver/search/rule.h"

#include <string.h>

#define BALANCE 0.25
#define WIDE 1e4
#define LARGEST_WHOLE 0x1p51

#define RULE(name, ...) extern const BwRule bw_rule_##name;
#include "solver/settings/rules.inc"
#undef RULE

const BwRule *const bw_rules[] = {
#define RULE(name, ...) &bw_rule_##name,
#include "solver/settings/rules.inc"
#undef RULE
    NULL};

double bw_relative_width(BwInterval interval, BwInterval domain) {
  if (bw_interval_is_bounded(domain))
    return bw_interval_share(interval, domain);
  if (!bw_interval_is_bounded(interval))
    return 1;
  return (interval.hi / 2 - interval.lo / 2) / fmax(1, bw_interval_magnitude(interval));
}

gboolean bw_variable_can_split(const BwProblem *problem, const BwSettings *settings,
                               const BwInterval *box, int variable) {
  /* Its value could be in either half. */
  if (bw_variable_is_fixed(&problem->variables[variable]))
    return FALSE;
  /* Past that size, no double lies between two whole numbers. */
  if (problem->variables[variable].is_integer)
    return problem->variables[variable].used && box[variable].lo < box[variable].hi &&
           box[variable].lo < LARGEST_WHOLE && box[variable].hi > -LARGEST_WHOLE;
  return problem->variables[variable].used &&
         bw_interval_width(box[variable]) > settings->width_tolerance &&
         bw_interval_can_split(box[variable]);
}

static double relative_width(const BwAssessment *assessment, int variable) {
  return bw_relative_width(assessment->box[variable],
                           assessment->problem->variables[variable].domain);
}

/* BW_NO_VARIABLE if none is open. */
static int find_relatively_widest(const BwAssessment *assessment, const gboolean *open) {
  int widest = BW_NO_VARIABLE;
  for (int i = 0; i < assessment->problem->n_variables; i++)
    if (open[i] && (widest == BW_NO_VARIABLE ||
                    relative_width(assessment, i) > relative_width(assessment, widest)))
      widest = i;
  return widest;
}

static gboolean *dup_open(const BwAssessment *assessment, gboolean balance) {
  int n = assessment->problem->n_variables;
  gboolean *open = g_new0(gboolean, n);
  for (int i = 0; i < n; i++)
    open[i] = bw_variable_can_split(assessment->problem, &assessment->settings, assessment->box, i);
  int widest = balance ? find_relatively_widest(assessment, open) : BW_NO_VARIABLE;
  for (int i = 0; i < n && widest != BW_NO_VARIABLE; i++)
    open[i] &= relative_width(assessment, i) >= BALANCE * relative_width(assessment, widest);
  return open;
}

gboolean *bw_dup_open_variables(const BwAssessment *assessment) {
  return dup_open(assessment, assessment->settings.balance);
}

gboolean *bw_dup_balanced_variables(const BwAssessment *assessment) {
  return dup_open(assessment, TRUE);
}

BwCandidate *bw_rule_dup_candidates(const BwRule *rule, const BwAssessment *assessment) {
  g_autofree gboolean *open = bw_dup_open_variables(assessment);
  BwCandidate *candidates = g_new0(BwCandidate, assessment->problem->n_variables);
  rule->nominate(assessment, open, candidates);
  return candidates;
}

/* Halving [0, 1e8] would take 27 cuts to reach numbers of ordinary size. */
static double choose_cut(BwInterval x, const BwSettings *settings) {
  if (!settings->geometric_cuts || !(bw_interval_width(x) > WIDE))
    return bw_interval_centre(x);
  if (x.lo < 0 && x.hi > 0)
    return 0;
  BwInterval size = bw_abs(x);
  double near = fmax(size.lo, 1);
  double cut = copysign(
      isinf(size.hi) ? fmax(10, near * fmin(near, 1e10)) : sqrt(near) * sqrt(size.hi), x.lo + x.hi);
  return size.hi > 100 * near && x.lo < cut && cut < x.hi ? cut : bw_interval_centre(x);
}

double bw_variable_place_cut(const BwVariable *variable, BwInterval side, double wish) {
  if (!variable->is_integer)
    return wish;
  wish = CLAMP(wish, -LARGEST_WHOLE, LARGEST_WHOLE);
  return CLAMP(floor(wish), side.lo, side.hi - 1) + 0.5;
}

void bw_split_add(BwSplit *split, const BwProblem *problem, const BwSettings *settings,
                  const BwInterval *box, int variable) {
  BwInterval side = box[variable];
  int at = split->n++;
  for (; at > 0 && split->variables[at - 1] > variable; at--) {
    split->variables[at] = split->variables[at - 1];
    split->cuts[at] = split->cuts[at - 1];
  }
  split->variables[at] = variable;
  split->cuts[at] =
      bw_variable_place_cut(&problem->variables[variable], side, choose_cut(side, settings));
}

static BwCandidate *find_strongest(BwCandidate *candidates, int n) {
  BwCandidate *best = candidates;
  for (BwCandidate *other = candidates + 1; other < candidates + n; other++)
    if (other->claim > best->claim || (other->claim == best->claim && other->score > best->score))
      best = other;
  return best;
}

BwSplit bw_rule_choose(const BwRule *rule, const BwAssessment *assessment) {
  const BwSettings *settings = &assessment->settings;
  g_autofree BwCandidate *candidates = bw_rule_dup_candidates(rule, assessment);
  BwSplit split = {0};
  while (split.n < settings->max_split) {
    BwCandidate *best = find_strongest(candidates, assessment->problem->n_variables);
    if (best->claim < (split.n < settings->min_split ? BW_CLAIM_FILLER : BW_CLAIM_WANTED))
      break;
    bw_split_add(&split, assessment->problem, settings, assessment->box, (int)(best - candidates));
    best->claim = BW_CLAIM_NONE;
  }
  for (int k = 0; k < split.n; k++) {
    const BwVariable *variable = &assessment->problem->variables[split.variables[k]];
    BwInterval side = assessment->box[split.variables[k]];
    if (variable->is_integer && split.variables[k] == assessment->suggested &&
        bw_interval_holds(side, assessment->suggested_whole))
      split.cuts[k] = bw_variable_place_cut(variable, side, assessment->suggested_whole);
  }
  if (split.n == 0) {
    g_autofree gboolean *open = bw_dup_open_variables(assessment);
    int widest = find_relatively_widest(assessment, open);
    if (widest != BW_NO_VARIABLE)
      bw_split_add(&split, assessment->problem, settings, assessment->box, widest);
  }
  return split;
}

gboolean bw_rule_agrees(const BwAssessment *assessment, const BwSplit *split) {
  BwSplit own = bw_rule_choose(bw_rules[assessment->settings.rule], assessment);
  return own.n == split->n &&
         memcmp(own.variables, split->variables, sizeof(int) * (gsize)own.n) == 0;
}

void bw_split_get_child(const BwSplit *split, const BwInterval *box, int n_variables, int index,
                        BwInterval *child) {
  /* The Gray code lists four children in the paper's order: round the square. */
  int upper_halves = index ^ (index >> 1);
  memcpy(child, box, sizeof *box * (gsize)n_variables);
  for (int k = 0; k < split->n; k++)
    if (upper_halves >> k & 1)
      child[split->variables[k]].lo = split->cuts[k];
    else
      child[split->variables[k]].hi = split->cuts[k];
}
