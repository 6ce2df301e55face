#include "sim_backend/journal.h"

#include <string.h>

#include <openssl/crypto.h>

#include "base/error.h"
#include "driver/driver.h"
#include "sike/algorithm.h"

/* A job's secret and the inputs that it reads, in that order, or without a program the two rows of
 * factors. An input is a place, and only if that is NOWHERE the element itself. */
typedef struct ffm2_journal_entry {
    struct ffm2_journal_entry *next;
    const ffm2_program *program;
    size_t first_bytes;
    size_t second_bytes;
    uint8_t bytes[];
} entry;

/* A compressed set has hundreds of jobs, whose inputs would outgrow the heap's limit. But most are
 * constants or earlier outputs, which a replay has too. Places count through both. */
typedef uint32_t place;
#define NOWHERE UINT32_MAX

static ffm2_status fail_memory(ffm2_error *error)
{
    return ffm2_fail(error, FFM2_ERR_MEMORY, "out of memory for the trace");
}

static entry *append(ffm2_journal *self, const ffm2_program *program, size_t first_bytes,
                     size_t second_bytes)
{
    entry *added = OPENSSL_malloc(sizeof *added + first_bytes + second_bytes);

    if (added != NULL) {
        *added = (entry){NULL, program, first_bytes, second_bytes};
        *(self->last == NULL ? &self->first : &self->last->next) = added;
        self->last = added;
    }
    return added;
}

static size_t larger(size_t one, size_t other)
{
    return one > other ? one : other;
}

/* Moves `next` past the program's next instruction of that kind, and gives its index. */
static bool find_next(const ffm2_program *program, ffm2_opcode kind, size_t *next, size_t *index)
{
    while (*next < program->length) {
        ffm2_instruction instruction = program->instructions[(*next)++];

        if (instruction.opcode == kind) {
            *index = ffm2_instruction_index(instruction);
            return true;
        }
    }
    return false;
}

/* How far a job reaches into its digits, inputs or outputs: played, or run from any image. */
static size_t reach(const ffm2_algorithm *algorithm, const ffm2_program *program, ffm2_opcode kind)
{
    size_t count = 0;

    for (size_t next = 0, index = 0; find_next(program, kind, &next, &index);) {
        count = larger(count, index + 1);
    }
    if (program->entry == FFM2_NO_ENTRY) {
        return count;
    }
    for (size_t k = 0; k < FFM2_IMAGE_COUNT && algorithm->images[k].code_words > 0; k++) {
        const ffm2_entry *stored = &algorithm->images[k].entries[program->entry];

        count = larger(count, kind == FFM2_OP_DIGIT   ? stored->digits
                              : kind == FFM2_OP_INPUT ? stored->inputs
                                                      : stored->outputs);
    }
    return count;
}

static size_t element_bytes(const ffm2_journal *self)
{
    return 2 * self->algorithm->field_bytes;
}

static const uint8_t *element_at(const ffm2_journal *self, place where)
{
    const ffm2_constants *constants = &self->algorithm->constants;

    return where < constants->count
               ? ffm2_constant(constants, where)
               : self->outputs + (where - constants->count) * element_bytes(self);
}

/* This takes variable time, but a waveform shows the secret anyway. */
static place place_of(const ffm2_journal *self, const uint8_t *element)
{
    for (place where = (place)(self->algorithm->constants.count + self->output_count);
         where-- > 0;) {
        if (memcmp(element_at(self, where), element, element_bytes(self)) == 0) {
            return where;
        }
    }
    return NOWHERE;
}

/* Returns the length of the notes, and writes them unless NULL. */
static size_t note_inputs(const ffm2_journal *self, uint8_t *notes, const ffm2_job *job)
{
    size_t length = 0;

    for (size_t next = 0, index = 0; find_next(job->program, FFM2_OP_INPUT, &next, &index);) {
        const uint8_t *input = job->inputs + index * element_bytes(self);
        place where = place_of(self, input);
        size_t bytes = where == NOWHERE ? element_bytes(self) : 0;

        if (notes != NULL) {
            memcpy(notes + length, &where, sizeof where);
            memcpy(notes + length + sizeof where, input, bytes);
        }
        length += sizeof where + bytes;
    }
    return length;
}

static void recall_inputs(const ffm2_journal *self, uint8_t *inputs, const entry *call)
{
    const uint8_t *notes = call->bytes + call->first_bytes;

    for (size_t next = 0, index = 0; find_next(call->program, FFM2_OP_INPUT, &next, &index);) {
        place where = NOWHERE;

        memcpy(&where, notes, sizeof where);
        notes += sizeof where;
        memcpy(inputs + index * element_bytes(self),
               where == NOWHERE ? notes : element_at(self, where), element_bytes(self));
        notes += where == NOWHERE ? element_bytes(self) : 0;
    }
}

static bool make_room_for_outputs(ffm2_journal *self, size_t count)
{
    size_t had = self->output_count * element_bytes(self);
    size_t needed = count * element_bytes(self);

    if (needed > had) {
        uint8_t *grown = OPENSSL_clear_realloc(self->outputs, had, needed);

        if (grown == NULL) {
            return false;
        }
        memset(grown + had, 0, needed - had);
        self->outputs = grown;
        self->output_count = count;
    }
    return true;
}

static ffm2_status run_noted(ffm2_journal *self, ffm2_session *driver, const ffm2_job *job,
                             ffm2_error *error)
{
    const ffm2_program *program = job->program;
    size_t digits = reach(self->algorithm, program, FFM2_OP_DIGIT);
    entry *added = make_room_for_outputs(self, reach(self->algorithm, program, FFM2_OP_OUTPUT))
                       ? append(self, program, digits, note_inputs(self, NULL, job))
                       : NULL;

    if (added == NULL) {
        return fail_memory(error);
    }
    if (digits > 0) {
        memcpy(added->bytes, job->secret, digits);
    }
    note_inputs(self, added->bytes + digits, job);

    ffm2_status status = driver->run(driver, job, 1, error);

    for (size_t next = 0, index = 0;
         status == FFM2_OK && find_next(program, FFM2_OP_OUTPUT, &next, &index);) {
        size_t offset = index * element_bytes(self);

        memcpy(self->outputs + offset, job->outputs + offset, element_bytes(self));
    }
    return status;
}

ffm2_status ffm2_journal_run(ffm2_journal *journal, ffm2_session *driver, const ffm2_job *jobs,
                             size_t count, ffm2_error *error)
{
    ffm2_status status = FFM2_OK;

    if (journal->algorithm == NULL) {
        return driver->run(driver, jobs, count, error);
    }
    for (size_t k = 0; k < count && status == FFM2_OK; k++) {
        status = run_noted(journal, driver, &jobs[k], error);
    }
    return status;
}

ffm2_status ffm2_journal_multiply(ffm2_journal *journal, ffm2_session *driver, uint8_t *products,
                                  const uint8_t *a, const uint8_t *b, size_t count,
                                  ffm2_error *error)
{
    if (journal->algorithm != NULL && count > 0) {
        size_t bytes = count * journal->algorithm->field_bytes;
        entry *added = append(journal, NULL, bytes, bytes);

        if (added == NULL) {
            return fail_memory(error);
        }
        memcpy(added->bytes, a, bytes);
        memcpy(added->bytes + bytes, b, bytes);
    }
    return driver->multiply(driver, products, a, b, count, error);
}

static ffm2_status repeat(ffm2_journal *self, ffm2_session *driver, const entry *call)
{
    /* For a job's inputs, or for the products. */
    size_t bytes = call->program != NULL
                       ? reach(self->algorithm, call->program, FFM2_OP_INPUT) * element_bytes(self)
                       : call->first_bytes;
    uint8_t *scratch = OPENSSL_zalloc(larger(bytes, 1));
    ffm2_status status = FFM2_ERR_MEMORY;

    if (scratch != NULL && call->program != NULL) {
        recall_inputs(self, scratch, call);
        status = driver->run(
            driver, &(ffm2_job){call->program, call->bytes, scratch, self->outputs}, 1, NULL);
    } else if (scratch != NULL) {
        status = driver->multiply(driver, scratch, call->bytes, call->bytes + bytes,
                                  bytes / self->algorithm->field_bytes, NULL);
    }
    OPENSSL_clear_free(scratch, bytes);
    return status;
}

ffm2_status ffm2_journal_replay(ffm2_journal *journal, ffm2_link *link, ffm2_error *error)
{
    ffm2_session *driver = NULL;
    ffm2_status status = ffm2_driver_open(link, journal->algorithm, &driver, NULL);

    if (journal->outputs != NULL) {
        memset(journal->outputs, 0, journal->output_count * element_bytes(journal));
    }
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
    if (journal->outputs != NULL) {
        OPENSSL_clear_free(journal->outputs, journal->output_count * element_bytes(journal));
    }
    *journal = (ffm2_journal){0};
}
