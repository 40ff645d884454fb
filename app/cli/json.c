#include "app/cli/json.h"

#include "solver/interval/format.h"

static json_object *add(json_object *parent, const char *name, json_object *value) {
  if (name)
    json_object_object_add(parent, name, value);
  else
    json_object_array_add(parent, value);
  return value;
}

json_object *bw_json_add_array(json_object *parent, const char *name) {
  return add(parent, name, json_object_new_array());
}
json_object *bw_json_add_object(json_object *parent, const char *name) {
  return add(parent, name, json_object_new_object());
}
void bw_json_add_null(json_object *parent, const char *name) {
  add(parent, name, NULL);
}
void bw_json_add_boolean(json_object *parent, const char *name, gboolean value) {
  add(parent, name, json_object_new_boolean(value));
}
void bw_json_add_integer(json_object *parent, const char *name, gint64 value) {
  add(parent, name, json_object_new_int64(value));
}

void bw_json_add_string(json_object *parent, const char *name, const char *value) {
  g_autofree char *valid = g_utf8_make_valid(value, -1);
  add(parent, name, json_object_new_string(valid));
}

void bw_json_add_number(json_object *parent, const char *name, double value) {
  if (isnan(value))
    bw_json_add_null(parent, name);
  else if (isinf(value))
    bw_json_add_string(parent, name, value > 0 ? "inf" : "-inf");
  else if (value == floor(value) && fabs(value) < 1e15)
    bw_json_add_integer(parent, name, (gint64)value);
  else if (value != floor(value))
    add(parent, name, json_object_new_double_s(value, bw_format_exact(value).text));
  else /* Shortened digits without an exponent would be read as another whole number. */
    add(parent, name,
        json_object_new_double_s(value, g_ascii_formatd((char[32]){0}, 32, "%.16e", value)));
}

void bw_json_add_interval(json_object *parent, const char *name, BwInterval value) {
  if (bw_interval_is_empty(value)) {
    bw_json_add_null(parent, name);
    return;
  }
  json_object *ends = bw_json_add_array(parent, name);
  bw_json_add_number(ends, NULL, value.lo);
  bw_json_add_number(ends, NULL, value.hi);
}

static void add_box(json_object *parent, const char *name, const BwInterval *box, int n) {
  json_object *sides = bw_json_add_array(parent, name);
  for (int i = 0; i < n; i++)
    bw_json_add_interval(sides, NULL, box[i]);
}

void bw_json_add_box_members(json_object *object, const BwRecord *record, int step, int box) {
  const BwProblem *problem = bw_record_get_problem(record);
  const BwBox *found = bw_record_get_box(record, box);
  BwFate fate = bw_box_get_fate(found, step);
  bw_json_add_integer(object, "id", box);
  if (found->parent == BW_NO_BOX)
    bw_json_add_null(object, "parent");
  else
    bw_json_add_integer(object, "parent", found->parent);
  add_box(object, "box", bw_record_get_bounds(record, box), problem->n_variables);
  if (bw_record_is_narrowed(record, box))
    add_box(object, "core", bw_record_get_core(record, box), problem->n_variables);
  bw_json_add_string(object, "fate", bw_fate_get_name(fate));
  if (bw_fate_blames_formula(fate)) {
    bw_json_add_string(object, "constraint", problem->formulas[found->formula].name);
    bw_json_add_interval(object, "range", found->range);
  } else if (bw_fate_is_by_calculus(fate) || fate == BW_FATE_FRACTIONAL || fate == BW_FATE_GROWTH) {
    bw_json_add_string(object, "variable", problem->variables[found->variable].name);
    bw_json_add_interval(object, "range", found->range);
  } else if (fate == BW_FATE_SUBOPTIMAL) {
    bw_json_add_number(object, "best",
                       bw_problem_merit(problem, bw_record_get_merit(record, found->incumbent)));
  }
  bw_json_add_interval(object, "objective", found->objective);
  bw_json_add_number(object, "bound", bw_problem_merit(problem, found->bound));
  bw_json_add_integer(object, "made_at", found->made_at);
  if (fate != BW_FATE_PENDING)
    bw_json_add_integer(object, "decided_at", found->decided_at);
}

static void free_text(json_object *unused, void *text) {
  g_free(text);
}

void bw_json_add_solutions(json_object *object, const BwSolutions *solutions,
                           const BwProblem *problem) {
  /* As objects, many solutions would take ten times the memory of their text. */
  GString *text = g_string_new("[");
  for (int k = 0; k < solutions->n; k++) {
    json_object *item = json_object_new_object();
    add_box(item, "box", solutions->items[k].box, problem->n_variables);
    bw_json_add_boolean(item, "unique", solutions->items[k].unique);
    g_autofree char *part = bw_json_finish(item);
    g_string_append_printf(text, k > 0 ? ",%s" : "%s", part);
  }
  json_object_set_serializer(bw_json_add_array(object, "solutions"),
                             json_object_userdata_to_json_string,
                             g_string_free(g_string_append_c(text, ']'), FALSE), free_text);
  if (!bw_interval_is_empty(solutions->volume))
    bw_json_add_interval(object, "volume", solutions->volume);
}

void bw_json_add_tolerances(json_object *object, const BwSettings *settings) {
  json_object *tolerances = bw_json_add_object(object, "tolerances");
  bw_json_add_number(tolerances, "equality", bw_settings_get_tolerance(settings));
  bw_json_add_number(tolerances, "rel_gap", settings->rel_gap);
  bw_json_add_number(tolerances, "abs_gap", settings->abs_gap);
}

char *bw_json_finish(json_object *object) {
  char *text = g_strdup(json_object_to_json_string_ext(object, JSON_C_TO_STRING_NOSLASHESCAPE));
  json_object_put(object);
  return text;
}

void bw_json_print(json_object *object) {
  g_print("%s\n", json_object_to_json_string_ext(object, JSON_C_TO_STRING_NOSLASHESCAPE));
  json_object_put(object);
}
