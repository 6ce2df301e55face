/* `seed` and `ikme`, which fix the randomness for known-answer tests. */
#include "tests/provider/conformance/conformance.h"

START_TEST(a_seed_fixes_one_key)
{
    bytes seed = bytes_counting(the.subject->seed);
    OSSL_PARAM params[] = {OSSL_PARAM_octet_string("seed", seed.data, seed.length), OSSL_PARAM_END};
    EVP_PKEY_CTX *generation = EVP_PKEY_CTX_new_from_name(the.context, the.name, NULL);
    EVP_PKEY *keys[] = {key_generate(the.context, the.name, &seed), NULL, NULL};

    ck_assert_int_eq(EVP_PKEY_keygen_init(generation), 1);
    ck_assert_int_eq(EVP_PKEY_CTX_set_params(generation, params), 1);
    ck_assert_int_eq(EVP_PKEY_keygen(generation, &keys[1]), 1);
    ck_assert_int_eq(EVP_PKEY_keygen(generation, &keys[2]), 1);
    EXPECT_EQUAL(key_part(keys[0], "priv"), key_part(keys[1], "priv"));
    ck_assert_int_eq(EVP_PKEY_eq(keys[1], keys[2]), 0);
    for (size_t i = 0; i < 3; i++) {
        EVP_PKEY_free(keys[i]);
    }
    EVP_PKEY_CTX_free(generation);
}
END_TEST

START_TEST(ikme_fixes_one_encapsulation)
{
    bytes message = bytes_counting(the.subject->message);
    OSSL_PARAM params[] = {OSSL_PARAM_octet_string("ikme", message.data, message.length),
                           OSSL_PARAM_END};
    EVP_PKEY_CTX *kem = EVP_PKEY_CTX_new_from_pkey(the.context, the.public_only, NULL);
    bytes fixed;
    bytes again = the.ciphertext;

    ck_assert(encapsulate(the.context, the.pair, &message, &fixed, &the.secret));
    ck_assert_int_eq(EVP_PKEY_encapsulate_init(kem, NULL), 1);
    ck_assert_int_eq(EVP_PKEY_CTX_set_params(kem, params), 1);

    /* A size query does not use it up. */
    ck_assert_int_eq(EVP_PKEY_encapsulate(kem, NULL, &again.length, NULL, NULL), 1);
    for (int use = 0; use < 2; use++) {
        ck_assert_int_eq(EVP_PKEY_encapsulate(kem, again.data, &again.length, the.secret.data,
                                              &the.secret.length),
                         1);
        ck_assert_int_eq(bytes_equal(&again, &fixed), use == 0);
    }
    EVP_PKEY_CTX_free(kem);
}
END_TEST

START_TEST(randomness_of_another_length_is_refused)
{
    bytes seed = bytes_counting(the.subject->seed + (_i == 0 ? 1 : -1));
    bytes message = bytes_counting(the.subject->message + (_i == 0 ? 1 : -1));

    ck_assert_ptr_null(key_generate(the.context, the.name, &seed));
    EXPECT_REFUSAL("wrong length", "seed must have");
    ck_assert(!encapsulate(the.context, the.pair, &message, &the.ciphertext, &the.secret));
    EXPECT_REFUSAL("wrong length", "ikme must have");
}
END_TEST

START_TEST(a_key_gives_its_seed_and_comes_back_from_it)
{
    bytes seed = key_part(the.pair, "seed");
    EVP_PKEY *generated = key_generate(the.context, the.name, &seed);
    EVP_PKEY *imported = key_import(the.context, the.name, "seed", &seed);

    ck_assert_uint_eq(seed.length, the.subject->seed);
    EXPECT_EQUAL(key_part(generated, "priv"), key_part(the.pair, "priv"));
    EXPECT_EQUAL(key_part(imported, "priv"), key_part(the.pair, "priv"));
    ck_assert_uint_eq(key_part(the.public_only, "seed").length, 0);
    EVP_PKEY_free(generated);
    EVP_PKEY_free(imported);

    seed.length--;
    ck_assert_ptr_null(key_import(the.context, the.name, "seed", &seed));
    EXPECT_REFUSAL("wrong length", "seed must have");
}
END_TEST

/* A buffer that is too short, and a second ikme that is refused. */
START_TEST(a_failure_uses_up_ikme)
{
    bytes message = bytes_counting(the.subject->message);
    OSSL_PARAM params[] = {OSSL_PARAM_octet_string("ikme", message.data, message.length),
                           OSSL_PARAM_END};
    EVP_PKEY_CTX *kem = EVP_PKEY_CTX_new_from_pkey(the.context, the.public_only, NULL);
    bytes *out = &the.ciphertext;
    size_t room = out->length - 1;
    bytes fixed;

    ck_assert(encapsulate(the.context, the.pair, &message, &fixed, &the.secret));
    ck_assert_int_eq(EVP_PKEY_encapsulate_init(kem, params), 1);
    params[0].data_size--;
    ck_assert_int_le(
        _i == 0 ? EVP_PKEY_encapsulate(kem, out->data, &room, the.secret.data, &the.secret.length)
                : EVP_PKEY_CTX_set_params(kem, params),
        0);
    EXPECT_ERROR(_i == 0 ? "output buffer too short" : "wrong length", "");
    ck_assert_int_eq(
        EVP_PKEY_encapsulate(kem, out->data, &out->length, the.secret.data, &the.secret.length), 1);
    ck_assert(!bytes_equal(out, &fixed));
    EVP_PKEY_CTX_free(kem);
}
END_TEST

void add_fixed_randomness_tests(TCase *tests)
{
    tcase_add_test(tests, a_seed_fixes_one_key);
    tcase_add_test(tests, ikme_fixes_one_encapsulation);
    tcase_add_loop_test(tests, randomness_of_another_length_is_refused, 0, 2);
    tcase_add_test(tests, a_key_gives_its_seed_and_comes_back_from_it);
    if (the.subject->sike != NULL) {
        tcase_add_loop_test(tests, a_failure_uses_up_ikme, 0, 2);
    }
}
