#include "cli/answers.h"

#include <stdlib.h>

#include "cli/command.h"
#include "cli/report.h"
#include "lib/arguments.h"

enum {
    /* A simulated operation takes seconds, and progress shows only between batches. */
    HARDWARE_BATCH = 4
};

size_t cli_batch_size(const ffm2_context *context, size_t left)
{
    size_t most = cli_runs_in_software(context) ? CLI_MAX_BATCH : HARDWARE_BATCH;

    return left < most ? left : most;
}

ffm2_status cli_answer_batch(ffm2_vector *vectors, size_t *count, size_t done, size_t total,
                             ffm2_context *context, ffm2_error *error)
{
    static const char *const names[FFM2_VECTOR_STEPS] = {"keygen", "encaps", "decaps"};
    ffm2_status status = FFM2_OK;

    /* Those before a failed vector go on, since one of them may yet prove the first to fail. */
    for (ffm2_vector_step step = 0; *count != 0 && step < FFM2_VECTOR_STEPS; step++) {
        cli_progress("%s: vectors %zu to %zu of %zu, %s", ffm2_algorithm_name(vectors->algorithm),
                     done + 1, done + *count, total, names[step]);

        ffm2_status outcome = ffm2_vectors_take_step(vectors, count, step, context, error);

        status = outcome != FFM2_OK ? outcome : status;
    }
    return status;
}

ffm2_status cli_answer_official(ffm2_vector **vectors, size_t count, ffm2_context *context,
                                const ffm2_algorithm *algorithm, ffm2_error *error)
{
    *vectors = calloc(count, sizeof **vectors);
    if (*vectors == NULL) {
        return ffm2_fail_memory(error);
    }

    ffm2_status status = ffm2_vectors_official(*vectors, count, algorithm, error);

    for (size_t done = 0, size = 0; done < count && status == FFM2_OK; done += size) {
        size = cli_batch_size(context, count - done);
        status = cli_answer_batch(*vectors + done, &size, done, count, context, error);
    }
    cli_progress_end();
    return status;
}
