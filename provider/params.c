#include "provider/params.h"

#include <string.h>

#include <openssl/crypto.h>
#include <openssl/params.h>

#include "provider/errors.h"

bool ffm2_find_octets(const ffm2_provider *provider, const OSSL_PARAM params[], const char *name,
                      ffm2_octets *octets)
{
    const OSSL_PARAM *param = OSSL_PARAM_locate_const(params, name);
    const void *bytes = NULL;

    *octets = (ffm2_octets){NULL, 0};
    if (param == NULL) {
        return true;
    }
    if (!OSSL_PARAM_get_octet_string_ptr(param, &bytes, &octets->length)) {
        return FFM2_RAISE(provider, FFM2_REASON_PARAMETER, "%s must be an octet string", name);
    }
    octets->bytes = bytes;
    return bytes != NULL || FFM2_RAISE(provider, FFM2_ERR_LENGTH, "%s is empty", name);
}

bool ffm2_take_fixed_random(const ffm2_provider *provider, const OSSL_PARAM params[],
                            const char *name, size_t length, ffm2_fixed_random *random)
{
    ffm2_octets given;

    if (OSSL_PARAM_locate_const(params, name) == NULL) {
        return true;
    }
    OPENSSL_cleanse(random, sizeof *random);
    if (!ffm2_find_octets(provider, params, name, &given) || given.bytes == NULL) {
        return false;
    }
    if (given.length != length) {
        return FFM2_RAISE(provider, FFM2_ERR_LENGTH, "%s must have %zu bytes, not %zu", name,
                          length, given.length);
    }
    memcpy(random->bytes, given.bytes, length);
    random->is_set = true;
    return true;
}
