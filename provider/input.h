#ifndef FFM2_PROVIDER_INPUT_H
#define FFM2_PROVIDER_INPUT_H

#include <stdint.h>

#include <openssl/bio.h>
#include <openssl/core.h>

/* Adds to the `length` bytes in `buffer` until there are `limit` or the input ends. Returns the
 * new length. */
static inline size_t ffm2_read_up_to(BIO *in, uint8_t *buffer, size_t length, size_t limit)
{
    size_t count = 0;

    while (length < limit && BIO_read_ex(in, buffer + length, limit - length, &count)) {
        length += count;
    }
    return length;
}

/* How OpenSSL lets a decoder or a loader ask for a passphrase. */
typedef struct ffm2_asker {
    OSSL_PASSPHRASE_CALLBACK *ask;
    void *argument;
} ffm2_asker;

/* For an ffm2_passphrase_source whose argument is an ffm2_asker. */
static inline int ffm2_ask_once(char *buffer, size_t capacity, unsigned attempt, void *argument)
{
    const ffm2_asker *asker = argument;
    size_t length = 0;

    return attempt == 0 && asker->ask(buffer, capacity, &length, NULL, asker->argument)
               ? (int)length
               : -1;
}

#endif
