#include "sim_backend/journal.h"

#include <stdbool.h>
#include <string.h>

#include <openssl/crypto.h>

#include "base/error.h"

typedef struct ffm2_journal_entry {
    struct ffm2_journal_entry *next;
    bool is_reset;
    size_t command_count;
    size_t reply_count;
    uint32_t commands[];
} entry;

static size_t entry_bytes(size_t command_count)
{
    return sizeof(entry) + command_count * sizeof(uint32_t);
}

static ffm2_status append(ffm2_journal *self, size_t command_count, ffm2_error *error)
{
    entry *added = OPENSSL_zalloc(entry_bytes(command_count));

    if (added == NULL) {
        return ffm2_fail(error, FFM2_ERR_MEMORY, "out of memory for the trace");
    }
    added->command_count = command_count;
    *(self->last == NULL ? &self->first : &self->last->next) = added;
    self->last = added;
    return FFM2_OK;
}

static ffm2_status reset(ffm2_link *link, ffm2_error *error)
{
    ffm2_journal *self = (ffm2_journal *)link;
    ffm2_status status = append(self, 0, error);

    if (status == FFM2_OK) {
        self->last->is_reset = true;
        status = self->behind->reset(self->behind, error);
    }
    return status;
}

static ffm2_status exchange(ffm2_link *link, const uint32_t *commands, size_t command_count,
                            uint32_t *replies, size_t reply_count, ffm2_error *error)
{
    ffm2_journal *self = (ffm2_journal *)link;
    ffm2_status status = append(self, command_count, error);

    if (status != FFM2_OK) {
        return status;
    }
    self->last->reply_count = reply_count;
    if (command_count > 0) {
        memcpy(self->last->commands, commands, command_count * sizeof *commands);
    }
    status =
        self->behind->exchange(self->behind, commands, command_count, replies, reply_count, error);
    link->bytes = self->behind->bytes;
    return status;
}

void ffm2_journal_start(ffm2_journal *journal, ffm2_link *behind)
{
    *journal = (ffm2_journal){
        .link = {behind->name, behind->bytes, reset, exchange},
        .behind = behind,
    };
}

void ffm2_journal_replay(const ffm2_journal *journal, ffm2_link *link)
{
    ffm2_status status = FFM2_OK;

    for (const entry *call = journal->first; call != NULL && status == FFM2_OK; call = call->next) {
        status = call->is_reset ? link->reset(link, NULL)
                                : link->exchange(link, call->commands, call->command_count, NULL,
                                                 call->reply_count, NULL);
    }
}

void ffm2_journal_clear(ffm2_journal *journal)
{
    while (journal->first != NULL) {
        entry *gone = journal->first;

        journal->first = gone->next;
        OPENSSL_clear_free(gone, entry_bytes(gone->command_count));
    }
    journal->last = NULL;
}
