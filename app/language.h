/* Language set-up for both programs. */
#pragma once

/* Messages follow the user's locale, in UTF-8; numbers keep their decimal point. */
void bw_language_init(void);
