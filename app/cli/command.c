#include "app/cli/command.h"

#include "solver/convert/open.h"
#include "solver/read/reader.h"
#include "solver/record/file.h"
#include "ui/library/examples.h"

#include <string.h>

#define EXAMPLE_PREFIX "example:"

void bw_print_table(const char *heading, BwTable *table) {
  g_autofree char *text = bw_table_dup_text(table);
  if (table->rows->len > 0)
    g_print("\n%s\n%s", heading, text);
  bw_table_free(table);
}

static char *dup_placeholder(const BwSetting *setting) {
  if (setting->type != BW_SETTING_CHOICE)
    return g_strdup(setting->type == BW_SETTING_SWITCH    ? "on|off"
                    : setting->type == BW_SETTING_INTEGER ? "N"
                                                          : "X");
  GString *names = g_string_new(NULL);
  for (int i = 0; setting->get_choice(i); i++)
    g_string_append_printf(names, i > 0 ? "|%s" : "%s", setting->get_choice(i)->name);
  return g_string_free(names, FALSE);
}

static gboolean wants_all;

static gboolean is_all(const BwSetting *setting) {
  return setting->offset == offsetof(BwSettings, all);
}

/* Each setting is a flag, whose text goes to its place in `values`. That for all solutions has
 * none. */
static void add_setting_options(GOptionContext *context, GPtrArray *values, GPtrArray *strings) {
  int n = 0;
  while (bw_settings_table[n].key)
    n++;
  g_ptr_array_set_size(values, n);
  for (int i = 0; i < n; i++) {
    const BwSetting *setting = &bw_settings_table[i];
    char *placeholder = dup_placeholder(setting);
    g_ptr_array_add(strings, placeholder);
    GOptionEntry entries[] = {
        {setting->key, 0, 0, G_OPTION_ARG_FILENAME, &values->pdata[i], setting->help, placeholder},
        {NULL}};
    if (is_all(setting))
      entries[0] = (GOptionEntry){setting->key, 0, 0, G_OPTION_ARG_NONE, &wants_all, setting->help};
    g_option_context_add_main_entries(context, entries, GETTEXT_PACKAGE);
  }
}

static gboolean apply_settings(BwSettings *settings, const GPtrArray *values, GError **error) {
  for (guint i = 0; i < values->len; i++) {
    const BwSetting *setting = &bw_settings_table[i];
    if (!values->pdata[i])
      continue;
    if (!bw_setting_parse(setting, settings, values->pdata[i], error))
      return FALSE;
    /* The paper's method stays only if it was asked for by name. */
    if (is_all(setting) && !(values->pdata[0] && settings->method == BW_METHOD_PAPER))
      bw_settings_ask_for_all(settings, TRUE);
    /* A run of a given length should not depend on the machine's speed. A time limit that is
     * given too comes later in the table. */
    if (setting->offset == offsetof(BwSettings, max_steps) && settings->max_steps >= 0)
      settings->time_limit = INFINITY;
  }
  return TRUE;
}

static BwProblem *read_problem(const char *path, const BwExample *example, GPtrArray *diagnostics) {
  g_autofree char *text = example ? bw_example_dup_text(example) : NULL;
  g_auto(BwOpened) opened =
      text ? (BwOpened){bw_read_problem(text, diagnostics)} : bw_open_file(path, diagnostics);
  g_autofree char *report = bw_diagnostics_dup_text(diagnostics, path);
  g_printerr("%s", report);
  return g_steal_pointer(&opened.problem);
}

static BwExit run_on_lesson(const BwCommand *command, const char *path, const GPtrArray *values) {
  for (guint i = 0; i < values->len; i++)
    if (values->pdata[i])
      return bw_fail_usage(_("--%s does not apply here."), bw_settings_table[i].key);
  return command->run_lesson(path);
}

static BwExit run_on_saved_run(const BwCommand *command, BwInvocation *invocation,
                               const GPtrArray *values) {
  for (guint i = 0; i < values->len; i++)
    if (values->pdata[i])
      return bw_fail_usage(_("A saved run has its own settings, so --%s cannot be given."),
                           bw_settings_table[i].key);
  g_autoptr(GError) error = NULL;
  g_autoptr(BwRecord) record = bw_run_load(invocation->path, NULL, &error);
  if (!record) {
    g_printerr("%s:1:1: %s\n", invocation->path, error->message);
    return BW_EXIT_BAD_FILE;
  }
  /* Read again for its warnings. */
  bw_problem_unref(bw_read_problem(bw_record_get_problem(record)->source, invocation->diagnostics));
  invocation->saved = record;
  invocation->problem = bw_record_get_problem(record);
  invocation->settings = *bw_record_get_settings(record);
  return command->run(invocation);
}

static BwExit run_on_file(const BwCommand *command, char **operands, const GPtrArray *values) {
  const char *path = operands[0];
  const BwExample *example = g_str_has_prefix(path, EXAMPLE_PREFIX)
                                 ? bw_example_find(path + strlen(EXAMPLE_PREFIX))
                                 : NULL;
  g_autoptr(GPtrArray) diagnostics = bw_diagnostics_new();
  BwInvocation invocation = {path,
                             operands + 1,
                             NULL,
                             example ? bw_example_get_settings(example)
                                     : bw_settings_preset(BW_METHOD_PAPER),
                             .diagnostics = diagnostics,
                             .example = example,
                             .deadline = INFINITY};
  if (command->reads_own_file)
    return command->run(&invocation);
  if (bw_run_file_sniff(path))
    return run_on_saved_run(command, &invocation, values);
  if (command->is_lesson && command->is_lesson(path))
    return run_on_lesson(command, path, values);
  g_autoptr(GError) error = NULL;
  if (!apply_settings(&invocation.settings, values, &error))
    return bw_fail_usage("%s", error->message);
  for (guint i = 0; i < values->len; i++)
    if (values->pdata[i] && bw_settings_table[i].offset == offsetof(BwSettings, time_limit))
      invocation.deadline = bw_clock() - bw_terminal_get_age() + invocation.settings.time_limit;
  g_autoptr(BwProblem) problem = read_problem(path, example, diagnostics);
  invocation.problem = problem;
  return problem ? command->run(&invocation) : BW_EXIT_BAD_FILE;
}

BwExit bw_command_invoke(const BwCommand *command, char **arguments) {
  g_autofree char *usage = g_strdup_printf("%s %s", command->name, _(command->operands));
  g_autoptr(GPtrArray) values = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GPtrArray) strings = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GOptionContext) context = g_option_context_new(usage);
  g_option_context_set_summary(context, _(command->summary));
  g_option_context_add_main_entries(context, command->options, GETTEXT_PACKAGE);
  g_autofree char *description = command->dup_description ? command->dup_description() : NULL;
  g_option_context_set_description(context, description);
  if (!command->has_no_settings)
    add_setting_options(context, values, strings);

  g_auto(GStrv) rest = g_strdupv(arguments);
  char **operands = bw_terminal_parse(context, &rest, 1 + command->n_operands, usage);
  for (guint i = 0; i < values->len && wants_all; i++)
    if (is_all(&bw_settings_table[i]))
      values->pdata[i] = g_strdup("on");
  return operands ? run_on_file(command, operands, values) : BW_EXIT_BAD_USAGE;
}
