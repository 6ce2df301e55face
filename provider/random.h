/* Random bytes: the application's wherever it has a generator, and else the system's. */
#ifndef FFM2_PROVIDER_RANDOM_H
#define FFM2_PROVIDER_RANDOM_H

#include "provider/provider.h"

/* `from_core` is the table that the provider was started with. */
bool ffm2_random_init(ffm2_provider *provider, const OSSL_DISPATCH *from_core);

/* Serves as an ffm2_generator, with the provider as its argument. */
bool ffm2_random_bytes(void *instance, uint8_t *bytes, size_t length);

/* The library context for code of OpenSSL's that draws by itself. Give it back after that work. */
OSSL_LIB_CTX *ffm2_random_borrow(ffm2_provider *provider);
void ffm2_random_give_back(const ffm2_provider *provider, OSSL_LIB_CTX *borrowed);

#endif
