#include "app/cli/json.h"

static JsonBuilder *named(JsonBuilder *builder, const char *name) {
  return name ? json_builder_set_member_name(builder, name) : builder;
}

void bw_json_begin_array(JsonBuilder *builder, const char *name) {
  json_builder_begin_array(named(builder, name));
}
void bw_json_begin_object(JsonBuilder *builder, const char *name) {
  json_builder_begin_object(named(builder, name));
}
void bw_json_add_null(JsonBuilder *builder, const char *name) {
  json_builder_add_null_value(named(builder, name));
}
void bw_json_add_string(JsonBuilder *builder, const char *name, const char *value) {
  json_builder_add_string_value(named(builder, name), value);
}
void bw_json_add_integer(JsonBuilder *builder, const char *name, gint64 value) {
  json_builder_add_int_value(named(builder, name), value);
}

void bw_json_add_number(JsonBuilder *builder, const char *name, double value) {
  if (isinf(value))
    bw_json_add_string(builder, name, value > 0 ? "inf" : "-inf");
  else if (value == floor(value) && fabs(value) < 1e15)
    bw_json_add_integer(builder, name, (gint64)value);
  else
    json_builder_add_double_value(named(builder, name), value);
}

void bw_json_add_interval(JsonBuilder *builder, const char *name, BwInterval value) {
  if (bw_interval_is_empty(value)) {
    bw_json_add_null(builder, name);
    return;
  }
  bw_json_begin_array(builder, name);
  bw_json_add_number(builder, NULL, value.lo);
  bw_json_add_number(builder, NULL, value.hi);
  json_builder_end_array(builder);
}

void bw_json_add_box_members(JsonBuilder *builder, const BwRecord *record, int step, int box) {
  const BwProblem *problem = bw_record_get_problem(record);
  const BwBox *found = bw_record_get_box(record, box);
  BwFate fate = bw_box_get_fate(found, step);
  bw_json_add_integer(builder, "id", box);
  if (found->parent == BW_NO_BOX)
    bw_json_add_null(builder, "parent");
  else
    bw_json_add_integer(builder, "parent", found->parent);
  bw_json_begin_array(builder, "box");
  for (int i = 0; i < problem->n_variables; i++)
    bw_json_add_interval(builder, NULL, bw_record_get_bounds(record, box)[i]);
  json_builder_end_array(builder);
  if (bw_record_is_narrowed(record, box)) {
    bw_json_begin_array(builder, "core");
    for (int i = 0; i < problem->n_variables; i++)
      bw_json_add_interval(builder, NULL, bw_record_get_core(record, box)[i]);
    json_builder_end_array(builder);
  }
  bw_json_add_string(builder, "fate", bw_fate_get_name(fate));
  if (bw_fate_blames_formula(fate)) {
    bw_json_add_string(builder, "constraint", problem->formulas[found->culprit].name);
    bw_json_add_interval(builder, "range", found->evidence);
  } else if (fate == BW_FATE_SUBOPTIMAL) {
    bw_json_add_number(builder, "best",
                       bw_problem_merit(problem, bw_record_get_merit(record, found->culprit)));
  }
  bw_json_add_interval(builder, "objective", found->objective);
  bw_json_add_integer(builder, "made_at", found->made_at);
  if (fate != BW_FATE_PENDING)
    bw_json_add_integer(builder, "decided_at", found->decided_at);
}

char *bw_json_finish(JsonBuilder *builder) {
  g_autoptr(JsonNode) root = json_builder_get_root(json_builder_end_object(builder));
  json_builder_reset(builder);
  return json_to_string(root, FALSE);
}

void bw_json_print(JsonBuilder *builder) {
  g_autofree char *text = bw_json_finish(builder);
  g_print("%s\n", text);
}
