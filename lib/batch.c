#include "lib/batch.h"

#include <string.h>

#include <openssl/crypto.h>

#include "base/error.h"
#include "lib/arguments.h"
#include "lib/context.h"
#include "lib/operation.h"

enum {
    SOFTWARE_GROUP_ENTRIES = 64
};

/* Entries that share a session. Their results wait here until it has closed and they are verified.
 */
typedef struct entry_group {
    const ffm2_batch *batch;
    size_t capacity;
    size_t count;
    size_t result_bytes;
    ffm2_kem_input *inputs;
    uint8_t *results;
    bool *is_right;
    ffm2_error cause;
    size_t allocated_bytes;
    ffm2_admission admissions[]; /* the other arrays follow */
} entry_group;

typedef struct outcomes {
    ffm2_error *errors;
    size_t first_failure;
    ffm2_status status; /* of that entry */
} outcomes;

static ffm2_error *error_of(const outcomes *all, size_t index)
{
    return all->errors == NULL ? NULL : &all->errors[index];
}

static void note_failure(outcomes *all, size_t index, ffm2_status status)
{
    if (index < all->first_failure) {
        all->first_failure = index;
        all->status = status;
    }
}

/* Small groups bound the memory. On hardware, a single session matters more. */
static size_t group_capacity(const ffm2_batch *batch)
{
    const ffm2_runtime *runtime = NULL;

    if (batch->count <= SOFTWARE_GROUP_ENTRIES ||
        (ffm2_context_runtime(batch->context, &runtime, NULL) == FFM2_OK &&
         runtime->hardware != NULL)) {
        return batch->count;
    }
    return SOFTWARE_GROUP_ENTRIES;
}

static ffm2_status check_call(const ffm2_batch *batch, ffm2_error *error)
{
    if (batch->context == NULL || batch->algorithm == NULL) {
        return ffm2_fail_null(batch->context == NULL ? "context" : "algorithm", error);
    }
    return batch->entries == NULL ? ffm2_fail_null("array of entries", error) : FFM2_OK;
}

static entry_group *new_group(const ffm2_batch *batch)
{
    size_t capacity = group_capacity(batch);
    size_t result_bytes = batch->kind->result_bytes(batch->algorithm);
    size_t entry_bytes =
        sizeof(ffm2_admission) + sizeof(ffm2_kem_input) + sizeof(bool) + result_bytes;
    size_t bytes = sizeof(entry_group) + capacity * entry_bytes;
    entry_group *group = capacity > PTRDIFF_MAX / entry_bytes ? NULL : OPENSSL_malloc(bytes);

    if (group != NULL) {
        *group = (entry_group){.batch = batch,
                               .capacity = capacity,
                               .result_bytes = result_bytes,
                               .allocated_bytes = bytes};
        group->inputs = (ffm2_kem_input *)(group->admissions + capacity);
        group->is_right = (bool *)(group->inputs + capacity);
        group->results = (uint8_t *)(group->is_right + capacity);
    }
    return group;
}

static void admit(entry_group *group, size_t index, outcomes *all)
{
    ffm2_admission *admission = &group->admissions[group->count];

    *admission = (ffm2_admission){.index = index};

    ffm2_status status = group->batch->kind->admit(
        group->batch, admission, &group->inputs[group->count], error_of(all, index));

    if (status == FFM2_OK) {
        group->is_right[group->count++] = false;
    } else {
        note_failure(all, index, status);
    }
}

static ffm2_status compute(const ffm2_operation *operation, const ffm2_kem *kem, uint8_t *results,
                           ffm2_error *error)
{
    const entry_group *group = operation->inputs;

    return group->batch->kind->compute(kem, results, group->inputs, group->count, error);
}

static void deliver(const ffm2_admission *admission, const uint8_t *result)
{
    for (size_t k = 0; k < sizeof admission->deliveries / sizeof *admission->deliveries; k++) {
        const ffm2_delivery *part = &admission->deliveries[k];

        if (part->length > 0) {
            memcpy(part->output, result + part->offset, part->length);
        }
    }
}

static void run_group(entry_group *group, outcomes *all)
{
    const ffm2_batch *batch = group->batch;
    ffm2_operation operation = {batch->kind->name, batch->algorithm,   compute, group,
                                group->count,      group->result_bytes};
    ffm2_status status = ffm2_operation_run(batch->context, &operation, group->results,
                                            group->is_right, &group->cause);

    for (size_t k = 0; k < group->count; k++) {
        const ffm2_admission *admission = &group->admissions[k];
        const uint8_t *result = group->results + k * group->result_bytes;
        ffm2_error *error = error_of(all, admission->index);
        ffm2_status outcome = FFM2_OK;

        if (status != FFM2_OK && !group->is_right[k]) {
            outcome = ffm2_fail(error, status, "%s", group->cause.message);
        } else if (batch->kind->judge != NULL) {
            outcome = batch->kind->judge(batch->algorithm, result, error);
        }
        if (outcome == FFM2_OK) {
            deliver(admission, result);
        } else {
            note_failure(all, admission->index, outcome);
        }
    }
}

static ffm2_status run_in_groups(entry_group *group, ffm2_error *errors)
{
    size_t count = group->batch->count;
    outcomes all = {.errors = errors, .first_failure = SIZE_MAX, .status = FFM2_OK};

    for (size_t next = 0; next < count;) {
        for (group->count = 0; group->count < group->capacity && next < count; next++) {
            admit(group, next, &all);
        }
        if (group->count > 0) {
            run_group(group, &all);
        }
    }
    return all.status;
}

ffm2_status ffm2_batch_run(const ffm2_batch *batch, ffm2_error *errors)
{
    if (batch->count == 0) {
        return FFM2_OK;
    }

    ffm2_status status = check_call(batch, errors);
    entry_group *group = status == FFM2_OK ? new_group(batch) : NULL;

    if (group == NULL) {
        status = status == FFM2_OK ? ffm2_fail_memory(errors) : status;
        for (size_t k = 1; errors != NULL && k < batch->count; k++) {
            errors[k] = errors[0];
        }
        return status;
    }
    status = run_in_groups(group, errors);
    OPENSSL_clear_free(group, group->allocated_bytes);
    return status;
}
