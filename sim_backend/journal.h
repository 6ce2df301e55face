/*
 * Notes the work that a session gives the driver, so that another model can be taken through the
 * same cycles. That is how a waveform can start before a failure that nobody saw coming. The words
 * on the link would serve too, but they lack the image if that was already there.
 */
#ifndef FFM2_SIM_BACKEND_JOURNAL_H
#define FFM2_SIM_BACKEND_JOURNAL_H

#include "base/backend.h"
#include "driver/link.h"

/* Without an algorithm it notes nothing. The rest starts as zero. */
typedef struct ffm2_journal {
    const ffm2_algorithm *algorithm;
    struct ffm2_journal_entry *first, *last;
} ffm2_journal;

/* These note the call, and pass it on to the driver. */
ffm2_status ffm2_journal_run(ffm2_journal *journal, ffm2_session *driver, const ffm2_job *jobs,
                             size_t count, ffm2_error *error);
ffm2_status ffm2_journal_multiply(ffm2_journal *journal, ffm2_session *driver, uint8_t *products,
                                  const uint8_t *a, const uint8_t *b, size_t count,
                                  ffm2_error *error);

/* Repeats the session on `link`, until a step fails. Only a lack of memory is an error. */
ffm2_status ffm2_journal_replay(ffm2_journal *journal, ffm2_link *link, ffm2_error *error);

/* Wipes the notes, which hold secrets. */
void ffm2_journal_clear(ffm2_journal *journal);

#endif
