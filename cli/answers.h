#ifndef FFM2_CLI_ANSWERS_H
#define FFM2_CLI_ANSWERS_H

#include "lib/vectors/vectors.h"

enum {
    CLI_MAX_BATCH = 32
};

/* How many vectors to answer together, of those that are left. */
size_t cli_batch_size(const ffm2_context *context, size_t left);

/* Answers vectors[0] to vectors[*count - 1], which progress shows as coming after `done` of
 * `total`. A failure lowers `count` to the number answered, and gives the cause for the next. */
ffm2_status cli_answer_batch(ffm2_vector *vectors, size_t *count, size_t done, size_t total,
                             ffm2_context *context, ffm2_error *error);

/* Computes the first `count` official vectors, showing progress. The caller frees `vectors`. */
ffm2_status cli_answer_official(ffm2_vector **vectors, size_t count, ffm2_context *context,
                                const ffm2_algorithm *algorithm, ffm2_error *error);

#endif
