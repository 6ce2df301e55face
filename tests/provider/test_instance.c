/* The provider as a whole: its parameters, its settings, its file loader and its unloading. */
#include <dlfcn.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#include <openssl/core_object.h>
#include <openssl/decoder.h>
#include <openssl/encoder.h>
#include <openssl/pem.h>
#include <openssl/store.h>

#include "tests/provider/expect.h"

#define MODULE FFM2_MODULE_FOLDER "/ffm2.so"

static library opened;

static void close_library(void)
{
    library_close(&opened);
}

static const char *text_of(const OSSL_PROVIDER *provider, const char *name)
{
    char *value = NULL;
    OSSL_PARAM request[] = {OSSL_PARAM_utf8_ptr(name, &value, 0), OSSL_PARAM_END};

    return OSSL_PROVIDER_get_params(provider, request) ? value : NULL;
}

static void open_configured(library *configured, const char *settings)
{
    char path[] = "/tmp/ffm2-XXXXXX";
    FILE *file = fdopen(mkstemp(path), "w");

    ck_assert_ptr_nonnull(file);
    ck_assert_int_gt(fprintf(file,
                             "openssl_conf = init\n[init]\nproviders = list\n[list]\nffm2 = ffm2\n"
                             "[ffm2]\nmodule = " MODULE "\nactivate = 1\n%s\n",
                             settings),
                     0);
    ck_assert_int_eq(fclose(file), 0);
    ck_assert(library_open(configured, 0) && OSSL_LIB_CTX_load_config(configured->context, path));
    ck_assert_int_eq(remove(path), 0);
    configured->ffm2 = OSSL_PROVIDER_load(configured->context, "ffm2");
}

START_TEST(every_provider_parameter_is_answered)
{
    int status = 0;
    OSSL_PARAM request[] = {OSSL_PARAM_int("status", &status), OSSL_PARAM_END};

    ck_assert(library_open(&opened, WITH_FFM2));
    for (const OSSL_PARAM *p = OSSL_PROVIDER_gettable_params(opened.ffm2); p->key != NULL; p++) {
        ck_assert_msg(strcmp(p->key, "status") == 0 || text_of(opened.ffm2, p->key) != NULL, "%s",
                      p->key);
    }
    ck_assert(OSSL_PROVIDER_get_params(opened.ffm2, request) && status == 1);
    ck_assert_ptr_nonnull(strstr(text_of(opened.ffm2, "name"), "broken"));
    ck_assert_str_eq(text_of(opened.ffm2, "version"), FFM2_VERSION);
    ck_assert_str_eq(text_of(opened.ffm2, "backend"), "soft");
}
END_TEST

START_TEST(settings_belong_to_an_instance)
{
    library other;

    open_configured(&opened, "cpu = \" Portable \"\nverify = OFF");
    open_configured(&other, "timeout_ms = 7");
    ck_assert_str_eq(text_of(opened.ffm2, "cpu"), "portable");
    ck_assert_str_eq(text_of(opened.ffm2, "verify"), "no");
    ck_assert_str_eq(text_of(opened.ffm2, "timeout_ms"), "2000");
    ck_assert_str_eq(text_of(other.ffm2, "cpu"), "auto");
    ck_assert_str_eq(text_of(other.ffm2, "timeout_ms"), "7");
    library_close(&other);
}
END_TEST

START_TEST(the_environment_wins_and_is_read_at_first_use)
{
    open_configured(&opened, "timeout_ms = 7");
    setenv("FFM2_TIMEOUT_MS", "8", 1);
    ck_assert_str_eq(text_of(opened.ffm2, "timeout_ms"), "8");
    setenv("FFM2_TIMEOUT_MS", "9", 1);
    ck_assert_str_eq(text_of(opened.ffm2, "timeout_ms"), "8");
    unsetenv("FFM2_TIMEOUT_MS");
}
END_TEST

START_TEST(a_wrong_setting_fails_each_use_and_not_the_loading)
{
    open_configured(&opened, "backend = asic");
    ck_assert_ptr_nonnull(opened.ffm2);
    for (int use = 0; use < 2; use++) {
        ck_assert_ptr_null(key_generate(opened.context, "SIKEp434", NULL));
        EXPECT_ERROR("invalid setting", "\"asic\" for backend; valid values: soft, sim, fpga");
    }
}
END_TEST

START_TEST(a_missing_device_is_named_at_first_use)
{
    open_configured(&opened, "backend = fpga\nfallback = no\n"
                             "device = serial:" FFM2_SAMPLES "/no-such-device");
    ck_assert_uint_eq(ERR_peek_error(), 0);
    ck_assert_ptr_null(key_generate(opened.context, "SIKEp434", NULL));
    EXPECT_ERROR("device failed", "no-such-device");
}
END_TEST

static const char *file_loaders_provider(void)
{
    OSSL_STORE_LOADER *loader = OSSL_STORE_LOADER_fetch(opened.context, "file", NULL);
    const char *name = OSSL_PROVIDER_get0_name(OSSL_STORE_LOADER_get0_provider(loader));

    OSSL_STORE_LOADER_free(loader);
    return name;
}

START_TEST(the_file_loader_gives_way_to_openssls)
{
    ck_assert(library_open(&opened, WITH_FFM2));
    ck_assert_str_eq(file_loaders_provider(), "ffm2");
    opened.standard = OSSL_PROVIDER_load(opened.context, _i == 0 ? "default" : "base");
    ck_assert_str_eq(file_loaders_provider(), OSSL_PROVIDER_get0_name(opened.standard));
}
END_TEST

/* The first block of AES on a zero key and a zero block, by the standard. */
START_TEST(alone_it_lends_openssls_aes)
{
    static const char *const names[] = {"aes128", "aes192", "aes256"};
    static const char *const starts[] = {"\x66\xe9\x4b\xd4", "\xaa\xe0\x69\x92",
                                         "\xdc\x95\xc0\x78"};
    const uint8_t zeros[32] = {0};
    uint8_t out[32];
    int length = 0;

    ck_assert(library_open(&opened, WITH_FFM2));

    EVP_CIPHER *cipher = EVP_CIPHER_fetch(opened.context, names[_i], NULL);
    EVP_CIPHER_CTX *aes = EVP_CIPHER_CTX_new();

    ck_assert(EVP_EncryptInit_ex2(aes, cipher, zeros, zeros, NULL) &&
              EVP_EncryptUpdate(aes, out, &length, zeros, 16));
    ck_assert_mem_eq(out, starts[_i], 4);
    EVP_CIPHER_CTX_free(aes);
    EVP_CIPHER_free(cipher);
    library_close(&opened);
    ck_assert(library_open(&opened, WITH_FFM2 | WITH_DEFAULT));
    ck_assert_ptr_null(EVP_CIPHER_fetch(opened.context, names[_i], "provider=ffm2"));
    ERR_clear_error();
}
END_TEST

START_TEST(alone_it_reads_a_path_a_uri_or_a_stream)
{
    const char *path = FFM2_SAMPLES "/sikep751.key.pem";
    const char *uri = "file://" FFM2_SAMPLES "/sikep751.key.der";
    BIO *stream = BIO_new_file(path, "r");

    ck_assert(library_open(&opened, WITH_FFM2));

    OSSL_STORE_CTX *store = _i < 2 ? OSSL_STORE_open_ex(_i == 0 ? path : uri, opened.context, NULL,
                                                        NULL, NULL, NULL, NULL, NULL)
                                   : OSSL_STORE_attach(stream, "file", opened.context, NULL, NULL,
                                                       NULL, NULL, NULL, NULL);

    ck_assert(store != NULL && !OSSL_STORE_eof(store));

    OSSL_STORE_INFO *found = OSSL_STORE_load(store);

    ck_assert(found != NULL && OSSL_STORE_eof(store) && OSSL_STORE_close(store));
    ck_assert_int_eq(BIO_reset(stream), 0);

    EVP_PKEY *key = PEM_read_bio_PrivateKey_ex(stream, NULL, NULL, NULL, opened.context, NULL);

    ck_assert_int_eq(EVP_PKEY_eq(OSSL_STORE_INFO_get0_PKEY(found), key), 1);
    EVP_PKEY_free(key);
    OSSL_STORE_INFO_free(found);
    BIO_free(stream);
}
END_TEST

START_TEST(a_private_key_is_kept_in_secure_memory)
{
    bytes file = bytes_from_file(FFM2_SAMPLES, "sikep751", ".key.pem");

    ck_assert(CRYPTO_secure_malloc_init(1 << 16, 16) && library_open(&opened, WITH_FFM2));

    EVP_PKEY *key = key_decode(opened.context, &file, NULL);
    size_t used = CRYPTO_secure_used();

    EVP_PKEY_free(key);
    ck_assert_uint_ge(used, CRYPTO_secure_used() + 644);
}
END_TEST

/* A value in our section hides the core's own, so any release can be played. */
START_TEST(input_that_an_early_pkeyutl_may_have_cut_is_refused)
{
    static const char *const releases[] = {"openssl-version = 3.0.9", "openssl-version = 3.1.1",
                                           "openssl-version = 3.0.10", "openssl-version = 3.1.2"};
    bytes file = bytes_from_file(FFM2_SAMPLES, "sikep434", ".pub.der");
    bytes message = bytes_counting(10 * 346);
    bytes sealed;

    open_configured(&opened, releases[_i]);

    EVP_PKEY *key = key_decode(opened.context, &file, NULL);

    ck_assert_int_eq(seal(opened.context, key, &message, &sealed), _i >= 2);
    if (_i < 2) {
        EXPECT_ERROR("input may be truncated", "cuts its input at 3460 bytes");
    }
    message.length++;
    ck_assert(seal(opened.context, key, &message, &sealed));
    EVP_PKEY_free(key);
}
END_TEST

static int keep_private_key(const OSSL_PARAM params[], void *argument)
{
    bytes *kept = argument;
    void *data = kept->data;

    return OSSL_PARAM_get_octet_string(OSSL_PARAM_locate_const(params, "priv"), &data,
                                       sizeof kept->data, &kept->length);
}

static int export_reference(OSSL_DECODER_INSTANCE *decoder, const OSSL_PARAM params[], void *kept)
{
    const OSSL_PARAM *reference = OSSL_PARAM_locate_const(params, OSSL_OBJECT_PARAM_REFERENCE);

    return reference != NULL && OSSL_DECODER_export(decoder, reference->data, reference->data_size,
                                                    keep_private_key, kept);
}

/* As OpenSSL does when another provider is to manage the key. */
START_TEST(a_decoder_exports_its_key)
{
    bytes file = bytes_from_file(FFM2_SAMPLES, "sikep751", ".key.der");
    bytes exported = {0};
    const uint8_t *next = file.data;
    size_t length = file.length;

    ck_assert(library_open(&opened, WITH_FFM2));

    OSSL_DECODER *decoder =
        OSSL_DECODER_fetch(opened.context, "SIKEp751", "structure=PrivateKeyInfo");
    OSSL_DECODER_CTX *chain = OSSL_DECODER_CTX_new();

    ck_assert(OSSL_DECODER_CTX_add_decoder(chain, decoder) &&
              OSSL_DECODER_CTX_set_construct(chain, export_reference) &&
              OSSL_DECODER_CTX_set_construct_data(chain, &exported) &&
              OSSL_DECODER_from_data(chain, &next, &length));
    EXPECT_EQUAL(exported, bytes_of(file.data + file.length - 644, 644));
    OSSL_DECODER_CTX_free(chain);
    OSSL_DECODER_free(decoder);
}
END_TEST

START_TEST(the_encoder_and_the_loader_list_their_parameters)
{
    int no_cache = 0;

    ck_assert(library_open(&opened, WITH_FFM2));

    OSSL_ENCODER *encoder = OSSL_ENCODER_fetch(opened.context, "SIKEp751", "output=pem");

    ck_assert_str_eq(OSSL_ENCODER_settable_ctx_params(encoder)->key, "cipher");
    OSSL_ENCODER_free(encoder);

    /* OpenSSL 3.0 has no call that asks a loader. */
    const OSSL_DISPATCH *entry =
        OSSL_PROVIDER_query_operation(opened.ffm2, OSSL_OP_STORE, &no_cache)->implementation;

    while (entry->function_id != OSSL_FUNC_STORE_SETTABLE_CTX_PARAMS) {
        ck_assert_int_ne(entry++->function_id, 0);
    }
    ck_assert_str_eq(OSSL_FUNC_store_settable_ctx_params(entry)(NULL)->key, "expect");
}
END_TEST

static EVP_PKEY *decode_as(const char *type, int selection, const bytes *file)
{
    EVP_PKEY *key = NULL;
    OSSL_DECODER_CTX *chain =
        OSSL_DECODER_CTX_new_for_pkey(&key, "PEM", NULL, type, selection, opened.context, NULL);
    const uint8_t *next = file->data;
    size_t length = file->length;

    ck_assert(OSSL_DECODER_CTX_set_passphrase(chain, (const uint8_t *)"sesame", 6));
    OSSL_DECODER_from_data(chain, &next, &length);
    OSSL_DECODER_CTX_free(chain);
    ERR_clear_error();
    return key;
}

/* OpenSSL's own PEM decoder takes this for the end of a header, and gives up. */
static void add_blank_line(bytes *file)
{
    uint8_t *third = (uint8_t *)strchr(strchr((char *)file->data, '\n') + 1, '\n');

    memmove(third + 1, third, file->length++ - (size_t)(third - file->data));
}

/* Without the file loader: a public, private and encrypted key, alone and beside the default. */
START_TEST(untidy_pem_gives_only_the_key_that_is_asked_for)
{
    int selection = _i % 3 == 0 ? EVP_PKEY_PUBLIC_KEY : EVP_PKEY_KEYPAIR;
    const char *set = _i < 6 ? "sikep503" : "sikep503_compressed";
    bytes file = bytes_from_file(FFM2_SAMPLES, set, ".key.der");

    ck_assert(library_open(&opened, _i % 6 < 3 ? WITH_FFM2 : WITH_FFM2 | WITH_DEFAULT));

    EVP_PKEY *original = key_decode(opened.context, &file, NULL);

    ck_assert(key_encode(original, selection, "PEM", NULL, _i % 3 == 2 ? "sesame" : NULL, &file));
    add_blank_line(&file);
    for (int form = 0; form < 4; form++) {
        EVP_PKEY *key = decode_as(form < 2 ? NULL : set, form % 2 * selection, &file);

        ck_assert_msg(key != NULL && EVP_PKEY_eq(key, original) == 1, "form %d", form);
        EVP_PKEY_free(key);
    }
    ck_assert_ptr_null(decode_as("SIKEp434", selection, &file));
    ck_assert_ptr_null(decode_as(_i < 6 ? "SIKEp503_compressed" : "SIKEp503", selection, &file));
    ck_assert_ptr_null(decode_as("RSA", selection, &file));
    ck_assert_ptr_null(decode_as(NULL, selection ^ OSSL_KEYMGMT_SELECT_PRIVATE_KEY, &file));
    EVP_PKEY_free(original);
}
END_TEST

static pthread_barrier_t turn;

static void *work_and_linger(void *agreed)
{
    EVP_PKEY *key = key_generate(opened.context, "x25519_sikep434", NULL);

    *(bool *)agreed = agrees(opened.context, key);
    EVP_PKEY_free(key);
    pthread_barrier_wait(&turn);
    pthread_barrier_wait(&turn);
    return NULL;
}

/* An exit handler that was left behind would run on freed memory when the thread ends. */
START_TEST(the_module_is_unloaded_while_a_thread_lives_on)
{
    pthread_t thread;
    bool agreed = false;

    ck_assert(library_open(&opened, WITH_FFM2));
    ck_assert_int_eq(dlclose(dlopen(MODULE, RTLD_NOW | RTLD_NOLOAD)), 0);
    ck_assert_int_eq(pthread_barrier_init(&turn, NULL, 2), 0);
    ck_assert_int_eq(pthread_create(&thread, NULL, work_and_linger, &agreed), 0);
    pthread_barrier_wait(&turn);
    library_close(&opened);
    ck_assert_ptr_null(dlopen(MODULE, RTLD_NOW | RTLD_NOLOAD));
    pthread_barrier_wait(&turn);
    ck_assert_int_eq(pthread_join(thread, NULL), 0);
    ck_assert(agreed);
}
END_TEST

Suite *test_suite(int argument_count, char **arguments)
{
    Suite *suite = suite_create("instance");
    TCase *tests = add_case(suite, "instance");

    (void)argument_count;
    (void)arguments;
    unsetenv("FFM2_BACKEND");
    unsetenv("FFM2_CPU");
    tcase_add_checked_fixture(tests, NULL, close_library);
    tcase_add_test(tests, every_provider_parameter_is_answered);
    tcase_add_test(tests, settings_belong_to_an_instance);
    tcase_add_test(tests, the_environment_wins_and_is_read_at_first_use);
    tcase_add_test(tests, a_wrong_setting_fails_each_use_and_not_the_loading);
    tcase_add_test(tests, a_missing_device_is_named_at_first_use);
    tcase_add_loop_test(tests, the_file_loader_gives_way_to_openssls, 0, 2);
    tcase_add_loop_test(tests, alone_it_lends_openssls_aes, 0, 3);
    tcase_add_loop_test(tests, alone_it_reads_a_path_a_uri_or_a_stream, 0, 3);
    tcase_add_test(tests, a_private_key_is_kept_in_secure_memory);
    tcase_add_loop_test(tests, input_that_an_early_pkeyutl_may_have_cut_is_refused, 0, 4);
    tcase_add_test(tests, a_decoder_exports_its_key);
    tcase_add_loop_test(tests, untidy_pem_gives_only_the_key_that_is_asked_for, 0, 12);
    tcase_add_test(tests, the_encoder_and_the_loader_list_their_parameters);
    tcase_add_test(tests, the_module_is_unloaded_while_a_thread_lives_on);
    return suite;
}
