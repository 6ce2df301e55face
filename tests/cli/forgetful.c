/* Linked into the command, this plants a fault: each wipe comes only after the block has moved. */
#include <stdlib.h>

#include <openssl/crypto.h>

void __wrap_CRYPTO_clear_free(void *block, size_t length, const char *file, int line)
{
    void *moved = CRYPTO_realloc(block, length + 1, file, line);

    if (moved == NULL) {
        abort();
    }
    OPENSSL_cleanse(moved, length);
    CRYPTO_free(moved, file, line);
}
