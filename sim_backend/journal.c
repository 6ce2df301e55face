#include "sim_backend/journal.h"

#include <string.h>

#include <openssl/crypto.h>

#include "base/error.h"
#include "driver/driver.h"
#include "sike/algorithm.h"

/* A job's secret and its inputs, in that order, or else the two rows of factors. */
typedef struct ffm2_journal_entry {
    struct ffm2_journal_entry *next;
    bool is_job;
    unsigned program;
    size_t first_bytes;
    size_t second_bytes;
    size_t result_bytes;
    uint8_t *bytes; /* right behind this */
} entry;

static ffm2_status fail_memory(ffm2_error *error)
{
    return ffm2_fail(error, FFM2_ERR_MEMORY, "out of memory for the trace");
}

static bool append(ffm2_journal *self, entry call, const uint8_t *first, const uint8_t *second)
{
    entry *added = OPENSSL_malloc(sizeof call + call.first_bytes + call.second_bytes);

    if (added == NULL) {
        return false;
    }
    *added = call;
    added->bytes = (uint8_t *)(added + 1);
    if (call.first_bytes > 0) {
        memcpy(added->bytes, first, call.first_bytes);
    }
    if (call.second_bytes > 0) {
        memcpy(added->bytes + call.first_bytes, second, call.second_bytes);
    }
    *(self->last == NULL ? &self->first : &self->last->next) = added;
    self->last = added;
    return true;
}

/* How far a job reaches into its secret, inputs and outputs, which is the same in each image for
 * devices. */
static entry measure_job(const ffm2_algorithm *algorithm, unsigned program)
{
    ffm2_cursor cursor = ffm2_start_program(algorithm->images[FFM2_TARGET_FAST], program);
    entry call = {.is_job = true, .program = program};

    for (; ffm2_follow(&cursor); cursor.next++) {
        ffm2_instruction now = *cursor.next;
        size_t *bytes = now.opcode == FFM2_OP_PAGE    ? &call.first_bytes
                        : now.opcode == FFM2_OP_INPUT ? &call.second_bytes
                                                      : &call.result_bytes;
        size_t unit = now.opcode == FFM2_OP_PAGE ? FFM2_SECRET_DIGITS : 2 * algorithm->field_bytes;
        size_t end = (ffm2_instruction_index(now) + 1) * unit;

        if (ffm2_is_for_host(now) && end > *bytes) {
            *bytes = end;
        }
    }
    return call;
}

ffm2_status ffm2_journal_run(ffm2_journal *journal, ffm2_session *driver, const ffm2_job *jobs,
                             size_t count, ffm2_error *error)
{
    for (const ffm2_job *job = jobs; journal->algorithm != NULL && job < jobs + count; job++) {
        if (!append(journal, measure_job(journal->algorithm, job->program), job->secret,
                    job->inputs)) {
            return fail_memory(error);
        }
    }
    return driver->run(driver, jobs, count, error);
}

ffm2_status ffm2_journal_multiply(ffm2_journal *journal, ffm2_session *driver, uint8_t *products,
                                  const uint8_t *a, const uint8_t *b, size_t count,
                                  ffm2_error *error)
{
    if (journal->algorithm != NULL && count > 0) {
        size_t bytes = count * journal->algorithm->field_bytes;

        if (!append(journal, (entry){NULL, false, 0, bytes, bytes, bytes, NULL}, a, b)) {
            return fail_memory(error);
        }
    }
    return driver->multiply(driver, products, a, b, count, error);
}

static ffm2_status repeat(const ffm2_journal *self, ffm2_session *driver, const entry *call)
{
    const uint8_t *second = call->bytes + call->first_bytes;
    uint8_t *results = OPENSSL_malloc(call->result_bytes);
    ffm2_status status = FFM2_ERR_MEMORY;

    if (results != NULL && call->is_job) {
        status =
            driver->run(driver, &(ffm2_job){call->program, call->bytes, second, results}, 1, NULL);
    } else if (results != NULL) {
        status = driver->multiply(driver, results, call->bytes, second,
                                  call->result_bytes / self->algorithm->field_bytes, NULL);
    }
    OPENSSL_clear_free(results, call->result_bytes);
    return status;
}

ffm2_status ffm2_journal_replay(ffm2_journal *journal, ffm2_link *link, ffm2_error *error)
{
    ffm2_session *driver = NULL;
    ffm2_status status = ffm2_driver_open(link, journal->algorithm, &driver, NULL);

    for (const entry *call = journal->first; call != NULL && status == FFM2_OK; call = call->next) {
        status = repeat(journal, driver, call);
    }
    if (driver != NULL) {
        (void)driver->close(driver, NULL, NULL);
    }
    return status == FFM2_ERR_MEMORY ? fail_memory(error) : FFM2_OK;
}

void ffm2_journal_clear(ffm2_journal *journal)
{
    while (journal->first != NULL) {
        entry *gone = journal->first;

        journal->first = gone->next;
        OPENSSL_clear_free(gone, sizeof *gone + gone->first_bytes + gone->second_bytes);
    }
    *journal = (ffm2_journal){0};
}
