#include <ctype.h>
#include <string.h>

#include <openssl/crypto.h>

#include "base/error.h"
#include "cli/input.h"
#include "cli/key.h"
#include "cli/parse/hex.h"
#include "cli/parse/rsp.h"
#include "cli/result.h"

static bool is_printable(const cli_input *input)
{
    for (size_t k = 0; k < input->length; k++) {
        if (!isprint(input->bytes[k]) && !ffm2_is_space((char)input->bytes[k])) {
            return false;
        }
    }
    return true;
}

/* Text is at least twice as long as the raw bytes. Cut to half, it must not pass for them, since
 * that would give a wrong secret and no error. */
static ffm2_status parse_ciphertext(uint8_t *ciphertext, const ffm2_algorithm *algorithm,
                                    cli_input *input, ffm2_error *error)
{
    size_t length = ffm2_ciphertext_bytes(algorithm);
    bool is_text = is_printable(input);
    ffm2_text text;
    ffm2_text field;

    if (input->length == length && !is_text) {
        memcpy(ciphertext, input->bytes, length);
        return FFM2_OK;
    }
    if ((input->length < 2 * length && !is_text) ||
        cli_decode_text(&text, input->bytes, input->length, NULL) != FFM2_OK) {
        return ffm2_fail(error, FFM2_ERR_LENGTH,
                         "wrong length: a %s ciphertext has %zu bytes or %zu hexadecimal digits, "
                         "but this file has %zu bytes",
                         ffm2_algorithm_name(algorithm), length, 2 * length, input->length);
    }
    if (cli_rsp_find(&field, text, "ct", error) != FFM2_OK) {
        return error->status;
    }
    return cli_hex_decode_exactly(ciphertext, length, field.start != NULL ? field : text,
                                  "the hexadecimal ciphertext", error);
}

static ffm2_status decapsulate(uint8_t *secret, const ffm2_raw_key *key,
                               const cli_arguments *arguments, ffm2_error *error)
{
    const ffm2_algorithm *algorithm = key->algorithm;
    uint8_t ciphertext[FFM2_MAX_CIPHERTEXT_BYTES];
    cli_input input;

    if (!key->is_private) {
        return ffm2_fail(error, FFM2_ERR_FORMAT,
                         "%s holds a public key, but decapsulation needs the private one",
                         cli_value(arguments, "key"));
    }

    ffm2_status status =
        cli_input_read(&input, cli_value(arguments, "in"), CLI_MAX_SMALL_FILE_BYTES, error);

    if (status == FFM2_OK) {
        status =
            cli_input_blame(&input, parse_ciphertext(ciphertext, algorithm, &input, error), error);
    }
    cli_input_free(&input);
    if (status != FFM2_OK) {
        return status;
    }
    cli_progress("%s: decapsulating", ffm2_algorithm_name(algorithm));
    return ffm2_decapsulate(arguments->context, algorithm, secret, FFM2_MAX_SECRET_BYTES,
                            ciphertext, ffm2_ciphertext_bytes(algorithm), key->bytes, key->length,
                            error);
}

static int run(const cli_arguments *arguments)
{
    ffm2_raw_key key;
    cli_result secret;
    cli_output output;
    ffm2_error error;

    if (cli_value(arguments, "key") == NULL || cli_value(arguments, "in") == NULL) {
        return cli_fail_usage("give --key and --in");
    }
    cli_remind_broken();

    ffm2_status status = cli_result_prepare(&secret, &output, arguments, "secret", &error);

    if (status == FFM2_OK) {
        status = cli_key_read(&key, FFM2_PRIVATE_KEY, arguments, &error);
    }
    if (status == FFM2_OK) {
        status = decapsulate(secret.bytes, &key, arguments, &error);
    }
    cli_progress_end();
    if (status == FFM2_OK) {
        cli_result_attach(&secret, &output, ffm2_secret_bytes(key.algorithm));
        status = cli_output_write(&output, 1, &error);
    }
    OPENSSL_cleanse(&key, sizeof key);
    OPENSSL_cleanse(&secret, sizeof secret);
    return cli_finish(status, &error);
}

const cli_command cli_decap = {
    .name = "decap",
    .summary = "recover the shared secret from a ciphertext",
    .usage = "--key FILE --in FILE [--secret FILE] [OPTION]...",
    .description =
        "Prints the shared secret of a ciphertext in hexadecimal. A damaged ciphertext, or\n"
        "one for another key, gives an unrelated secret and no error. The file - is\n"
        "standard input or output.",
    .options = {{"key", 'k', "FILE", "the private key: PKCS#8 in PEM or DER, or a vector's sk ="},
                {"in", 'i', "FILE", "the ciphertext: raw bytes, hexadecimal or a vector's ct ="},
                CLI_SECRET_OPTION,
                {"hex", 'x', NULL, "write the file in hexadecimal, not as raw bytes"},
                CLI_PASSIN_OPTION},
    .instead_of_printing = "secret",
    .run = run,
};
