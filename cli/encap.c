#include <openssl/crypto.h>

#include "cli/key.h"
#include "cli/parse/hex.h"
#include "cli/result.h"

enum {
    CIPHERTEXT,
    SECRET,
    RESULTS
};

/* In one place, so that one call wipes it. */
typedef struct encapsulation {
    ffm2_raw_key key;
    uint8_t message[FFM2_MAX_MESSAGE_BYTES];
    cli_result results[RESULTS];
} encapsulation;

static ffm2_status prepare_outputs(encapsulation *work, cli_output outputs[RESULTS],
                                   const cli_arguments *arguments, ffm2_error *error)
{
    ffm2_status status = cli_result_prepare(&work->results[CIPHERTEXT], &outputs[CIPHERTEXT],
                                            arguments, "out", error);

    if (status == FFM2_OK) {
        status = cli_result_prepare(&work->results[SECRET], &outputs[SECRET], arguments, "secret",
                                    error);
    }
    return status;
}

static ffm2_status encapsulate(encapsulation *work, const cli_arguments *arguments,
                               ffm2_error *error)
{
    const ffm2_algorithm *algorithm = work->key.algorithm;
    const char *message = cli_value(arguments, "message");
    size_t message_bytes = ffm2_message_bytes(algorithm);

    if (message != NULL &&
        cli_hex_decode_exactly(work->message, message_bytes, ffm2_text_of(message), "--message",
                               error) != FFM2_OK) {
        return error->status;
    }
    cli_progress("%s: encapsulating", ffm2_algorithm_name(algorithm));
    return ffm2_encapsulate(arguments->context, algorithm, work->results[CIPHERTEXT].bytes,
                            FFM2_MAX_CIPHERTEXT_BYTES, work->results[SECRET].bytes,
                            FFM2_MAX_SECRET_BYTES, ffm2_raw_key_public(&work->key),
                            ffm2_public_key_bytes(algorithm),
                            message != NULL ? work->message : NULL, message_bytes, error);
}

static int run(const cli_arguments *arguments)
{
    encapsulation work;
    cli_output outputs[RESULTS];
    ffm2_error error;

    if (cli_value(arguments, "key") == NULL || cli_value(arguments, "out") == NULL) {
        return cli_fail_usage("give --key and --out");
    }
    cli_remind_broken();

    ffm2_status status = prepare_outputs(&work, outputs, arguments, &error);

    if (status == FFM2_OK) {
        status = cli_key_read(&work.key, FFM2_PUBLIC_KEY, arguments, &error);
    }
    if (status == FFM2_OK) {
        status = encapsulate(&work, arguments, &error);
    }
    cli_progress_end();
    if (status == FFM2_OK) {
        cli_result_attach(&work.results[CIPHERTEXT], &outputs[CIPHERTEXT],
                          ffm2_ciphertext_bytes(work.key.algorithm));
        cli_result_attach(&work.results[SECRET], &outputs[SECRET],
                          ffm2_secret_bytes(work.key.algorithm));
        status = cli_output_write(outputs, RESULTS, &error);
    }
    OPENSSL_cleanse(&work, sizeof work);
    return cli_finish(status, &error);
}

const cli_command cli_encap = {
    .name = "encap",
    .summary = "make a ciphertext and a shared secret for a public key",
    .usage = "--key FILE --out FILE [--secret FILE] [OPTION]...",
    .description =
        "Makes a ciphertext for a key, and prints the shared secret in hexadecimal. The\n"
        "key is PEM or DER, as 'openssl genpkey' and 'openssl pkey -pubout' write it\n"
        "with the ffm2 provider, of plain or compressed SIKE. SIDH has no OID, and so no\n"
        "key files. A vector's line pk = or sk = will do too. The file - is standard\n"
        "input or output.",
    .options = {{"key", 'k', "FILE", "a public key, or a private one for its public half"},
                {"out", 'o', "FILE", "write the ciphertext here"},
                CLI_SECRET_OPTION,
                {"hex", 'x', NULL, "write the files in hexadecimal, not as raw bytes"},
                {"message", 0, "HEX", "a fixed m, for known-answer tests"},
                CLI_PASSIN_OPTION},
    .instead_of_printing = "secret",
    .run = run,
};
