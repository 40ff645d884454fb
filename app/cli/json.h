/* JSON as scripts expect it: doubles that read back exactly, and infinities as strings. */
#pragma once

#include "solver/record/query.h"

#include <json-glib/json-glib.h>

/* Each adds a member of an object or, if `name` is NULL, an element of an array. */
void bw_json_begin_array(JsonBuilder *builder, const char *name);
void bw_json_begin_object(JsonBuilder *builder, const char *name);
void bw_json_add_null(JsonBuilder *builder, const char *name);
void bw_json_add_string(JsonBuilder *builder, const char *name, const char *value);
void bw_json_add_integer(JsonBuilder *builder, const char *name, gint64 value);
void bw_json_add_number(JsonBuilder *builder, const char *name, double value);
void bw_json_add_interval(JsonBuilder *builder, const char *name, BwInterval value); /* or null */

/* Adds the members that describe a box after a step. */
void bw_json_add_box_members(JsonBuilder *builder, const BwRecord *record, int step, int box);

/* Ends the outer object, and gives it as one line. The builder is then ready for another. */
char *bw_json_finish(JsonBuilder *builder);
void bw_json_print(JsonBuilder *builder);
