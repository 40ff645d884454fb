/* The numbers and names that a text gives its lines, such as "(3)", "[2]", "(1a)" and "2)". */
#include "solver/convert/textbook/lexer.h"

#define LONGEST_LABEL 5 /* tokens within the brackets */

struct BwTextLabels {
  BwBuilder *builder;
  BwNotation notation;
  GHashTable *uses;    /* how often each name stands outside what may be a label */
  gint64 number;       /* in the last brackets at either end of a line */
  gint64 dashed;       /* the last number that started a line, with a dash behind it */
  gboolean has_factor; /* a line has started with a number in brackets that is no label */
};

static gboolean is_word(const BwToken *token) {
  return token->kind == BW_TOKEN_NAME || token->kind == BW_TEXT_LETTERS;
}

static const BwToken *skip_gaps(const BwToken *token) {
  while (token->kind == BW_TEXT_GAP || token->kind == BW_TEXT_COLUMN)
    token++;
  return token;
}

static gboolean ends_line(const BwToken *token) {
  token = skip_gaps(token);
  return token->kind == BW_TEXT_NEWLINE || token->kind == BW_TOKEN_EOF;
}

static gboolean starts_line(const BwToken *before) {
  return before->kind == ';' || before->kind == BW_TOKEN_EOF || before->kind == BW_TEXT_NEWLINE ||
         before->kind == BW_TOKEN_CONSTRAINTS;
}

/* Behind the brackets, if they hold one short word of letters, digits and dashes; otherwise NULL.
 */
static const BwToken *skip_brackets(const BwToken *opener) {
  const BwToken *token = opener + 1;
  if ((opener->kind != '(' && opener->kind != '[') || token->kind == '-')
    return NULL;
  while (token <= opener + LONGEST_LABEL &&
         (is_word(token) || token->kind == BW_TOKEN_NUMBER || token->kind == '-') &&
         (token == opener + 1 || bw_tokens_touch(token - 1, token)))
    token++;
  return token > opener + 1 && token->kind == (opener->kind == '(' ? ')' : ']') ? token + 1 : NULL;
}

static int count_uses(const BwTextLabels *self, const BwToken *word) {
  return GPOINTER_TO_INT(g_hash_table_lookup(self->uses, word->text));
}

BwTextLabels *bw_text_labels_new(BwBuilder *builder, const BwToken *first, BwNotation notation) {
  BwTextLabels *self = g_new(BwTextLabels, 1);
  *self = (BwTextLabels){builder, notation, g_hash_table_new(g_str_hash, g_str_equal), -1};
  for (const BwToken *token = first; token->kind != BW_TOKEN_EOF; token++) {
    const BwToken *behind = skip_brackets(token);
    if (behind && (starts_line(token - 1) || (ends_line(behind) && bw_text_ends_value(token - 1) &&
                                              !bw_tokens_touch(token - 1, token))))
      token = behind - 1;
    else if (is_word(token))
      g_hash_table_insert(self->uses, (gpointer)token->text,
                          GINT_TO_POINTER(count_uses(self, token) + 1));
  }
  return self;
}

void bw_text_labels_free(BwTextLabels *self) {
  g_hash_table_unref(self->uses);
  g_free(self);
}

gboolean bw_text_is_item_letter(const BwToken *token) {
  return is_word(token) && token[-1].kind == '(' && token[1].kind == ')' &&
         bw_words_hold(" a b c d e f g h i ii iii iv v vi vii viii ix ", token->text);
}

/* A label holds no name that the formulas have, and no number below 1. */
static gboolean holds_label(const BwTextLabels *self, const BwToken *opener, const BwToken *end) {
  for (const BwToken *token = opener + 1; token + 1 < end; token++)
    if (is_word(token) && (count_uses(self, token) > 0 || token[-1].kind == '-' ||
                           token[1].kind == '-' || g_str_equal(token->text, "e")))
      return FALSE;
  return *opener[1].text != '.' && !g_str_has_prefix(opener[1].text, "0.");
}

/* "(10-2)" and "(1.05)" may as well be factors. */
static gboolean may_be_value(const BwToken *opener) {
  return opener[2].kind == '-' || strstr(opener[1].text, ".0");
}

/* "(3) x + (2) y" has factors in brackets. */
static gboolean has_bracketed_factor(const BwToken *token) {
  for (; !ends_line(token) && !bw_token_compares(token); token++)
    if (bw_token_is_sign(token) && token[1].kind == '(' && token[2].kind == BW_TOKEN_NUMBER &&
        token[3].kind == ')' && is_word(token + 4))
      return TRUE;
  return FALSE;
}

gboolean bw_text_fail_label(BwBuilder *builder, const BwToken *first, const BwToken *end) {
  g_autofree char *quote = bw_text_dup_quote(first, end);
  return bw_builder_fail(
      builder, first->place,
      _("“%s” may be a label, or part of the formula. Remove a label, and write a "
        "factor with “*”."),
      quote);
}

/* Brackets that touch the formula belong to it, unless they count on from the line before. */
static void check_count(BwTextLabels *self, const BwToken *opener, gboolean touches) {
  if (!bw_text_is_whole_number(opener + 1) || !bw_token_closes(opener + 2))
    return;
  gint64 number = g_ascii_strtoll(opener[1].text, NULL, 10);
  if (touches && number > 1 && number - 1 == self->number)
    bw_text_fail_label(self->builder, opener, opener + 3);
  self->number = number;
}

static gboolean is_leading(BwTextLabels *self, const BwToken *opener, const BwToken *behind) {
  const BwToken *after = skip_gaps(behind);
  gboolean is_letter = bw_text_is_item_letter(opener + 1);
  gboolean has_word = is_word(behind - 2);
  gboolean is_sign = bw_token_is_sign(after) && (!has_word || bw_tokens_touch(after, after + 1));
  if (!bw_text_starts_value(after) && !is_sign && after->kind != BW_TEXT_SENSE)
    return FALSE;
  gboolean touches = bw_tokens_touch(behind - 1, after);
  check_count(self, opener, touches);
  if (touches || !(is_letter || holds_label(self, opener, behind))) {
    self->has_factor |= !touches && !has_word;
    return FALSE;
  }
  if (!has_word && (self->has_factor || may_be_value(opener) || has_bracketed_factor(after)))
    bw_text_fail_label(self->builder, opener, behind);
  return TRUE;
}

static gboolean is_trailing(BwTextLabels *self, const BwToken *last, const BwToken *opener,
                            const BwToken *behind) {
  gboolean touches = bw_tokens_touch(last, opener);
  if (!starts_line(last) && last->kind != ',' && last->kind != BW_TEXT_GAP &&
      !bw_text_ends_value(last))
    return FALSE;
  if (!touches || last->kind == BW_TOKEN_NUMBER)
    check_count(self, opener, touches);
  /* In "sin² (x)", a small letter is the argument. */
  gboolean is_small = is_word(opener + 1) && g_ascii_islower(*opener[1].text);
  if (touches || is_small || !holds_label(self, opener, behind))
    return FALSE;
  if (may_be_value(opener) && bw_text_ends_value(last) &&
      opener->place.column == bw_place_behind(last->place).column + 1)
    bw_text_fail_label(self->builder, opener, behind);
  return TRUE;
}

/* Behind the dashes or dots that lead to a number at the end of the line, or else at the first. */
static const BwToken *skip_leader(const BwToken *first) {
  const BwToken *token = first;
  while (token->kind == BW_TOKEN_DOTS || g_str_equal(token->text, ".") ||
         (token->kind == '-' && token[1].kind == '-' && bw_tokens_touch(token, token + 1)) ||
         (token->kind == '-' && token > first && bw_tokens_touch(token - 1, token)))
    token++;
  return token;
}

/* "C1 x + y <= 4" and "C1 - x + y <= 4" */
static gboolean is_bare_name(const BwTextLabels *self, const BwToken *token) {
  if (self->notation != BW_NOTATION_PLAIN || !is_word(token) || count_uses(self, token) != 1)
    return FALSE;
  gboolean is_apart = token[1].kind == '-'
                          ? !bw_tokens_touch(token + 1, token + 2)
                          : bw_text_starts_value(token + 1) && !bw_tokens_touch(token, token + 1);
  return is_apart && (g_ascii_isupper(*token->text) || *token->text == 'c') &&
         g_ascii_isdigit(token->text[strlen(token->text) - 1]);
}

/* "1- x <= 4" and then "2- y <= 6". With a space before the dash, they are more likely sums. */
static void check_dashed_number(BwTextLabels *self, const BwToken *number) {
  gboolean is_dashed = bw_text_is_whole_number(number) && number[1].kind == '-' &&
                       !bw_tokens_touch(number + 1, number + 2);
  gint64 value = is_dashed ? g_ascii_strtoll(number->text, NULL, 10) : 0;
  if (value == 2 && self->dashed == 1 && bw_tokens_touch(number, number + 1))
    bw_text_fail_label(self->builder, number, number + 2);
  else if (value == 2 && self->dashed == 1)
    bw_builder_remark(self->builder, number->place,
                      _("The numbers that start these lines are read as terms, not as labels."));
  self->dashed = is_dashed ? value : self->dashed;
}

/* The "- (1)" at the end of a line */
static gboolean is_dashed_label(const BwToken *last, const BwToken *dash) {
  return dash->kind == '-' && bw_text_ends_value(last) && dash[1].kind == '(' &&
         bw_text_is_whole_number(dash + 2) && dash[3].kind == ')' && ends_line(dash + 4);
}

/* Behind the label that starts at `first`, or NULL. A leader ends at `opener`. */
static const BwToken *skip_label(BwTextLabels *self, const BwToken *last, const BwToken *first,
                                 const BwToken *opener) {
  const BwToken *behind = skip_brackets(opener);
  if (!behind) {
    gboolean is_item = starts_line(last) && last->kind != BW_TOKEN_EOF &&
                       bw_text_is_whole_number(first) && first[1].kind == ')';
    return is_item ? first + 2 : NULL;
  }
  gboolean is_label = FALSE;
  if (opener > first)
    is_label = ends_line(behind) &&
               (bw_text_is_item_letter(opener + 1) || holds_label(self, opener, behind));
  else if (ends_line(behind))
    is_label = is_trailing(self, last, opener, behind);
  else
    is_label = starts_line(last) && is_leading(self, opener, behind);
  return is_label ? behind : NULL;
}

const BwToken *bw_text_pass_label(BwTextLabels *self, const BwToken *last, const BwToken *first) {
  if (self->notation == BW_NOTATION_WOLFRAM)
    return first;
  gboolean may_lead = bw_text_ends_value(last) && first->kind != ';' && first[-1].kind != '-' &&
                      first[-1].kind != BW_TOKEN_DOTS;
  const BwToken *opener = may_lead ? skip_leader(first) : first;
  const BwToken *behind = skip_label(self, last, first, opener);
  if (behind) {
    bw_text_leave_out(self->builder, first, behind);
    return behind;
  }
  /* "x--1" is a difference, but a longer dash is no sign. */
  if (first->kind == '-' && opener > first &&
      (opener > first + 2 || !bw_tokens_touch(opener - 1, opener)))
    bw_builder_refuse(self->builder, first->place, "--");
  else if (starts_line(last) && last->kind != BW_TOKEN_EOF && is_bare_name(self, first))
    bw_text_fail_label(self->builder, first, first + 1);
  else if (is_dashed_label(last, first))
    bw_text_fail_label(self->builder, first, first + 4);
  else if (starts_line(last))
    check_dashed_number(self, first);
  return first;
}
