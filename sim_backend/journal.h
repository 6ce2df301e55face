/*
 * A link that notes all that it passes on, so that another model can be taken through the same
 * cycles. That is how a waveform can start before a failure that nobody saw coming.
 */
#ifndef FFM2_SIM_BACKEND_JOURNAL_H
#define FFM2_SIM_BACKEND_JOURNAL_H

#include "driver/link.h"

typedef struct ffm2_journal {
    ffm2_link link;
    ffm2_link *behind;
    struct ffm2_journal_entry *first, *last;
} ffm2_journal;

void ffm2_journal_start(ffm2_journal *journal, ffm2_link *behind);

/* Repeats every call on `link`, until one fails. `link` must take NULL for the replies. */
void ffm2_journal_replay(const ffm2_journal *journal, ffm2_link *link);

/* Wipes the notes, which hold secrets. A journal of all zeros has none. */
void ffm2_journal_clear(ffm2_journal *journal);

#endif
