#include "solver/convert/gams/model.h"

void bw_gams_use(BwGams *self) {
  bw_ledger_use(self->builder->ledger, self->token.place);
  bw_gams_next(&self->token);
}

void bw_gams_pass(BwGams *self, BwHarmless why) {
  bw_builder_pass(self->builder, self->token.place, bw_place_behind(self->token.place), why);
  bw_gams_next(&self->token);
}

gboolean bw_gams_accept(BwGams *self, int kind) {
  gboolean found = self->token.kind == kind;
  if (found)
    bw_gams_use(self);
  return found;
}

gboolean bw_gams_fail_expecting(BwGams *self, const char *what) {
  const BwGamsToken *found = &self->token;
  if (found->kind == BW_GAMS_EOF)
    return bw_builder_fail(self->builder, found->place, _("The text ends here. Expected: %s."),
                           what);
  return bw_builder_fail(self->builder, found->place, _("“%s” is out of place. Expected: %s."),
                         found->text, what);
}

gboolean bw_gams_expect(BwGams *self, int kind) {
  char quoted[16];
  if (bw_gams_accept(self, kind))
    return TRUE;
  g_snprintf(quoted, sizeof quoted, "“%c”", kind);
  return bw_gams_fail_expecting(self, kind == BW_GAMS_NAME ? _("a name") : quoted);
}

gboolean bw_gams_at_keyword(const BwGams *self) {
  return bw_gams_is(&self->token,
                    " variable variables equation equations scalar scalars parameter parameters "
                    "model models solve option options display set sets table alias loop ") ||
         bw_gams_is(&self->token, BW_GAMS_DISCRETE) || bw_gams_is(&self->token, BW_GAMS_CONTINUOUS);
}

gboolean bw_gams_end_statement(BwGams *self) {
  return self->token.kind == BW_GAMS_EOF || bw_gams_at_keyword(self) || bw_gams_expect(self, ';');
}

gboolean bw_gams_fail_indexed(BwGams *self, const BwGamsToken *name) {
  return bw_builder_fail(
      self->builder, name->place,
      _("“%s” is indexed GAMS. GAMS Convert writes a model in the scalar form that Boxwood reads."),
      name->text);
}

BwGamsSymbol *bw_gams_lookup(BwGams *self, const BwGamsToken *name) {
  g_autofree char *lower = g_ascii_strdown(name->text, -1);
  return g_hash_table_lookup(self->by_name, lower);
}

BwGamsSymbol *bw_gams_parse_name(BwGams *self, BwGamsRole role) {
  BwGamsToken name = self->token;
  if (!bw_gams_expect(self, BW_GAMS_NAME))
    return NULL;
  BwGamsSymbol *symbol = bw_gams_lookup(self, &name);
  if (symbol && symbol->role == role)
    return symbol;
  bw_builder_fail(self->builder, name.place,
                  symbol ? _("“%s” is declared as something that cannot stand here.")
                         : _("“%s” is not declared."),
                  name.text);
  return NULL;
}

void bw_gams_skip_statement(BwGams *self) {
  while (self->token.kind != BW_GAMS_EOF && !bw_gams_accept(self, ';'))
    bw_gams_next(&self->token);
}
