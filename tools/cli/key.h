#ifndef FFM2_TOOLS_CLI_KEY_H
#define FFM2_TOOLS_CLI_KEY_H

#include "provider/formats/key_file.h"
#include "tools/cli/command.h"
#include "tools/cli/output.h"

#define CLI_PASSIN_OPTION                                                                          \
    {                                                                                              \
        "passin", 0, "SOURCE", "the key's passphrase: pass:TEXT, env:NAME or file:PATH"            \
    }

/* Reads the file of --key. An encrypted one is opened with --passin, or by asking on a terminal. */
ffm2_status cli_key_read(ffm2_raw_key *key, ffm2_key_kind wanted, const cli_arguments *arguments,
                         ffm2_error *error);

/* Fails if `output` would replace the key or its passphrase file. */
ffm2_status cli_key_spare(const cli_output *output, const cli_arguments *arguments,
                          ffm2_error *error);

#endif
