/* NIST's known-answer files (.rsp). */
#ifndef FFM2_CLI_PARSE_RSP_H
#define FFM2_CLI_PARSE_RSP_H

#include <stdio.h>

#include "cli/parse/lines.h"
#include "formats/raw_key.h"
#include "lib/vectors/vectors.h"

/* Lines end as in the official files: with CR LF, but for a compressed set with LF. */
void cli_rsp_write(FILE *file, const ffm2_vector *vectors, size_t count);

typedef struct cli_rsp_reader {
    cli_lines lines;
    const ffm2_algorithm *algorithm; /* if NULL, the header or the first public key decides */
    uint32_t count;                  /* of the vector last read */
    size_t count_line;               /* where that vector starts; 0 before the first */
} cli_rsp_reader;

/* Reads the next vector's DRBG seed and answers. `found` is false at the end of the text. */
ffm2_status cli_rsp_read(cli_rsp_reader *reader, ffm2_vector *vector, bool *found,
                         ffm2_error *error);

/* Finds the one field of that name in any part of a vector. Its value may go on over further lines.
 * If the text has no field of any name, the value starts at NULL. */
ffm2_status cli_rsp_find(ffm2_text *value, ffm2_text text, const char *name, ffm2_error *error);

/* Reads "sk =", or with `is_private` false "pk =" if there is one. The length gives the set, which
 * is NULL if the text has no field. */
ffm2_status cli_rsp_find_key(ffm2_raw_key *key, ffm2_text text, bool is_private, ffm2_error *error);

/* Fails with FFM2_ERR_VERIFY, naming the first field and byte that differ. */
ffm2_status cli_rsp_compare(const ffm2_vector *in_file, const ffm2_vector *computed,
                            ffm2_error *error);

#endif
