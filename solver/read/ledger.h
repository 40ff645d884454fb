/* The account of a source text, which every reader keeps. Each character that is not blank must be
 * used, or passed over for a reason on the list below. Whatever is left is an error, so a reader
 * that stops short or jumps too far refuses the text, and does not read another problem. */
#pragma once

#include "solver/read/diagnostic.h"

/* All that cannot change a problem. docs/importing.md has the same list. */
typedef enum {
  BW_HARMLESS_COMMENT = 1, /* also titles, descriptions and equation numbers */
  BW_HARMLESS_LAYOUT,      /* spacing, fonts, and words such as "the" */
  BW_HARMLESS_HINT,        /* starting points, scales and a solver's options */
  BW_HARMLESS_CHECK,       /* conditions that only test the data */
  BW_HARMLESS_OUTPUT,      /* commands that report, and what follows the solve statement */
  BW_HARMLESS_UNREACHED,   /* empty sums and loops, branches not taken, parts not asked for */
} BwHarmless;

typedef struct BwLedger BwLedger;

/* `text` is valid UTF-8, and must outlive the ledger. Places outside it are ignored. */
BwLedger *bw_ledger_new(const char *text);
void bw_ledger_free(BwLedger *ledger);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BwLedger, bw_ledger_free)

void bw_ledger_use(BwLedger *ledger, BwPlace place);

/* These cover all from the start of `from` to the start of `end`, and return how many characters
 * that is. */
int bw_ledger_use_range(BwLedger *ledger, BwPlace from, BwPlace end);
int bw_ledger_pass(BwLedger *ledger, BwPlace from, BwPlace end, BwHarmless why);

/* Whether its first character is not accounted for yet. */
gboolean bw_ledger_is_open(const BwLedger *ledger, BwPlace place);

/* Unless there are errors already, adds one for the first thing that is not accounted for. Returns
 * whether there is no error. */
gboolean bw_ledger_close(const BwLedger *ledger, GPtrArray *diagnostics);

/* Where a place ends. */
static inline BwPlace bw_place_behind(BwPlace place) {
  return (BwPlace){place.line, place.column + place.length, 0};
}
