#include "lib/coins.h"

#include <string.h>

#include <openssl/rand.h>

#include "base/error.h"
#include "lib/arguments.h"
#include "lib/context.h"

ffm2_status ffm2_draw(const ffm2_context *context, const ffm2_algorithm *algorithm,
                      const char *what, uint8_t *coins, size_t needed, const uint8_t *given,
                      size_t given_length, ffm2_error *error)
{
    if (given == NULL) {
        const ffm2_generator *own = &context->generator;
        bool ok = own->draw != NULL ? own->draw(own->argument, coins, needed)
                                    : RAND_priv_bytes_ex(context->openssl, coins, needed, 0) == 1;

        return ok ? FFM2_OK
                  : ffm2_fail(error, FFM2_ERR_RANDOM, "OpenSSL's random generator failed");
    }

    ffm2_status status = ffm2_check_input(algorithm, what, given, given_length, needed, error);

    if (status == FFM2_OK) {
        memcpy(coins, given, needed);
    }
    return status;
}
