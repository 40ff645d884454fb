/* Copies of unsaved text, kept in the user's state folder so that a crash loses nothing. A draft
 * is locked while its window lives; one that is not locked was left behind. */
#pragma once

#include <glib.h>

typedef struct BwDraft BwDraft;

typedef struct {
  char *name; /* of the document */
  char *uri;  /* of its file, or NULL */
  char *text;
} BwDraftContents;

void bw_draft_contents_clear(BwDraftContents *contents);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BwDraftContents, bw_draft_contents_clear)

/* NULL if the folder cannot be written. */
BwDraft *bw_draft_new(void);

/* Takes over one that was left behind; NULL if there is none. */
BwDraft *bw_draft_recover(BwDraftContents *contents);

gboolean bw_draft_write(BwDraft *draft, const BwDraftContents *contents);

/* Deletes it. */
void bw_draft_discard(BwDraft *draft);
