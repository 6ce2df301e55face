#include "lib/algorithm.h"

const char *ffm2_version(void)
{
    return FFM2_VERSION;
}

const ffm2_algorithm *ffm2_set_named(ffm2_text name)
{
    name = ffm2_text_trim(name);
    for (size_t k = 0; k < FFM2_SET_COUNT; k++) {
        if (ffm2_text_is(name, ffm2_set_at(k)->name)) {
            return ffm2_set_at(k);
        }
    }
    return NULL;
}

const ffm2_algorithm *ffm2_algorithm_by_name(const char *name)
{
    return name == NULL ? NULL : ffm2_set_named(ffm2_text_of(name));
}

/* A program that walks this may rely on plain SIKE's sizes and layouts. */
const ffm2_algorithm *ffm2_algorithm_by_index(size_t index)
{
    return index < FFM2_ALGORITHM_COUNT ? &ffm2_algorithms[index] : NULL;
}

const ffm2_algorithm *ffm2_compressed_by_index(size_t index)
{
    return index < FFM2_COMPRESSED_COUNT ? &ffm2_compressed_algorithms[index] : NULL;
}

const ffm2_algorithm *ffm2_sidh_by_index(size_t index)
{
    return index < FFM2_SIDH_COUNT ? &ffm2_sidh_algorithms[index] : NULL;
}

const char *ffm2_algorithm_name(const ffm2_algorithm *algorithm)
{
    return algorithm == NULL ? NULL : algorithm->name;
}

const char *ffm2_algorithm_oid(const ffm2_algorithm *algorithm)
{
    return algorithm == NULL ? NULL : algorithm->oid;
}

size_t ffm2_field_bytes(const ffm2_algorithm *algorithm)
{
    return algorithm == NULL ? 0 : algorithm->field_bytes;
}

size_t ffm2_message_bytes(const ffm2_algorithm *algorithm)
{
    return algorithm == NULL ? 0 : algorithm->message_bytes;
}

size_t ffm2_secret_bytes(const ffm2_algorithm *algorithm)
{
    return algorithm == NULL ? 0 : algorithm->secret_bytes;
}

size_t ffm2_seed_bytes(const ffm2_algorithm *algorithm)
{
    return algorithm == NULL ? 0 : algorithm->seed_bytes;
}

size_t ffm2_public_key_bytes(const ffm2_algorithm *algorithm)
{
    return algorithm == NULL ? 0 : algorithm->public_key_bytes;
}

size_t ffm2_private_key_bytes(const ffm2_algorithm *algorithm)
{
    return algorithm == NULL ? 0 : algorithm->private_key_bytes;
}

size_t ffm2_ciphertext_bytes(const ffm2_algorithm *algorithm)
{
    return algorithm == NULL ? 0 : algorithm->ciphertext_bytes;
}
