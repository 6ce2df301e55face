/* A module for LD_PRELOAD that plants a fault: OpenSSL's functions that wipe do not. */
#pragma GCC visibility push(default)
#include <openssl/crypto.h>
#pragma GCC visibility pop

void OPENSSL_cleanse(void *ptr, size_t len)
{
    (void)ptr;
    (void)len;
}

void CRYPTO_clear_free(void *ptr, size_t num, const char *file, int line)
{
    (void)num;
    CRYPTO_free(ptr, file, line);
}

void CRYPTO_secure_clear_free(void *ptr, size_t num, const char *file, int line)
{
    (void)num;
    CRYPTO_secure_free(ptr, file, line);
}
