/* Usage: provider_conformance ALGORITHM [BACKEND]
 *
 * Only public EVP calls are used, so the algorithm may be OpenSSL's ML-KEM-768 as well. Other
 * settings come from the environment, and CK_RUN_CASE chooses one part. */
#include <stdio.h>
#include <stdlib.h>

#include "tests/provider/conformance/conformance.h"

fixture the;

static library opened;

static void require(bool condition, const char *what)
{
    if (!condition) {
        (void)fprintf(stderr, "provider_conformance: %s\n", what);
        ERR_print_errors_fp(stderr);
        exit(EXIT_FAILURE);
    }
}

static void make_fixture(void)
{
    the.name = the.subject->name;
    the.providers = the.subject->sike != NULL ? WITH_FFM2 | WITH_DEFAULT : WITH_DEFAULT;
    require(library_open(&opened, the.providers), "cannot load the providers");
    the.context = opened.context;
    the.pair = key_generate(the.context, the.name, NULL);
    require(the.pair != NULL, "cannot generate a key");

    bytes public_key = key_part(the.pair, "pub");

    the.public_only = key_import(the.context, the.name, "pub", &public_key);
    the.stranger = key_generate(the.context, the.name, NULL);
    the.empty = key_empty(the.context, the.name);
    require(the.public_only != NULL && the.stranger != NULL && the.empty != NULL &&
                encapsulate(the.context, the.public_only, NULL, &the.ciphertext, &the.secret),
            "cannot make the keys and the ciphertext");
}

Suite *test_suite(int argument_count, char **arguments)
{
    the.subject = argument_count > 0 ? subject_by_name(arguments[0]) : NULL;
    require(the.subject != NULL, "give an algorithm, and optionally a backend");
    if (the.subject->sike == NULL && OpenSSL_version_num() < FIRST_WITH_ML_KEM) {
        skip_suite("ML-KEM needs OpenSSL 3.5");
    }
    if (argument_count > 1) {
        setenv("FFM2_BACKEND", arguments[1], 1);
    }
    setenv("FFM2_FALLBACK", "no", 1);
    make_fixture();

    Suite *suite = suite_create(the.name);
    bool is_hybrid = the.subject->curve != NULL;
    bool has_oid = !is_hybrid && the.subject->family != SIDH;

    add_key_tests(add_case(suite, "keys"));
    add_parameter_tests(add_case(suite, "parameters"));
    add_kem_tests(add_case(suite, "kem"));
    add_lifecycle_tests(add_case(suite, "lifecycle"));
    if (is_hybrid) {
        add_hybrid_tests(add_case(suite, "hybrid"));
    } else {
        add_fixed_randomness_tests(add_case(suite, "randomness"));
    }
    if (has_oid) {
        add_file_tests(add_case(suite, "files"));
    }
    if (the.subject->sike != NULL) {
        add_sike_tests(add_case(suite, "sike"));
    }
    if (the.subject->family == COMPRESSED) {
        add_compressed_tests(add_case(suite, "compressed"));
    }
    if (the.subject->family == SIDH) {
        add_sidh_tests(add_case(suite, "sidh"));
    }
    if (the.subject->sike != NULL && has_oid) {
        add_cipher_tests(add_case(suite, "cipher"));
    }
    return suite;
}
