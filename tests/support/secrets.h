#ifndef FFM2_TESTS_SUPPORT_SECRETS_H
#define FFM2_TESTS_SUPPORT_SECRETS_H

#include <stdint.h>
#include <stdio.h>

/* For wiping.sh. Words would also be found in the configuration that OpenSSL reads and frees. */
#define SECRET_SEED "x7Gq-Lm2Zp_9WkT4vR8cNy3Hd+5BfJ6sQa1UeXo0iKz\1" /* SIKEp434's 44 bytes */
#define SECRET_MESSAGE "Yh5_Dw8Cj-2PnV7t"

static inline void print_secret(const char *name, const void *secret, size_t length)
{
    printf("%s=", name);
    for (size_t i = 0; i < length; i++) {
        printf("%02x", ((const uint8_t *)secret)[i]);
    }
    printf("\n");
}

#endif
