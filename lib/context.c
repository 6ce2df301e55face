/* A context: its settings, and the backends that they choose. */
#include "lib/context.h"

#include <openssl/crypto.h>
#include <openssl/evp.h>

#include "base/error.h"
#include "fpga_backend/fpga.h"
#include "lib/arguments.h"

static ffm2_status new_simulator(ffm2_context *context, ffm2_backend *software,
                                 ffm2_backend **backend, ffm2_error *error)
{
    const ffm2_settings *settings = &context->settings;
    const char *trace = ffm2_settings_get(settings, FFM2_SETTING_TRACE);
    ffm2_sim_options options = {
        .module = &context->simulator,
        .core = ffm2_settings_get(settings, FFM2_SETTING_CORE),
        .trace = trace[0] != '\0' ? trace : NULL,
        .trace_from = ffm2_settings_value(settings, FFM2_SETTING_TRACE_FROM).cycle,
        .software = ffm2_settings_value(settings, FFM2_SETTING_VERIFY).is_on ? software : NULL,
    };

    return ffm2_sim_backend_new(&options, backend, error);
}

static ffm2_status new_fpga(const ffm2_settings *settings, ffm2_backend **backend,
                            ffm2_error *error)
{
    const ffm2_address *address = ffm2_settings_value(settings, FFM2_SETTING_DEVICE).address;
    unsigned timeout_ms = ffm2_settings_value(settings, FFM2_SETTING_TIMEOUT_MS).milliseconds;

    if (address == NULL) {
        return ffm2_fail(error, FFM2_ERR_SETTING,
                         "backend=fpga needs the device setting: "
                         "serial:PATH[@BAUD] or mmio:PATH[@OFFSET]");
    }
    return ffm2_fpga_backend_new(address, timeout_ms, backend, error);
}

/* Chooses the backend by the setting `backend`. Software is always made, for verify and fallback.
 */
static ffm2_status fill_runtime(ffm2_context *context, ffm2_runtime *runtime, ffm2_error *error)
{
    const ffm2_settings *settings = &context->settings;
    unsigned backend = ffm2_settings_value(settings, FFM2_SETTING_BACKEND).keyword;
    ffm2_cpu cpu = ffm2_settings_value(settings, FFM2_SETTING_CPU).cpu;

    runtime->shake256 = EVP_MD_fetch(context->openssl, "SHAKE256", NULL);
    if (runtime->shake256 == NULL) {
        return ffm2_fail(error, FFM2_ERR_OPENSSL,
                         "OpenSSL gave no SHAKE256; is its default provider loaded?");
    }

    ffm2_status status = ffm2_log_check(&context->log, error);

    if (status == FFM2_OK) {
        status = ffm2_soft_backend_new(cpu, &runtime->software, error);
    }
    if (status == FFM2_OK && backend == FFM2_BACKEND_SIM) {
        status = new_simulator(context, runtime->software, &runtime->hardware, error);
    }
    if (status == FFM2_OK && backend == FFM2_BACKEND_FPGA) {
        status = new_fpga(settings, &runtime->hardware, error);
    }
    return status;
}

static void free_runtime(ffm2_runtime *runtime)
{
    if (runtime == NULL) {
        return;
    }
    if (runtime->hardware != NULL) {
        runtime->hardware->destroy(runtime->hardware);
    }
    if (runtime->software != NULL) {
        runtime->software->destroy(runtime->software);
    }
    EVP_MD_free(runtime->shake256);
    OPENSSL_free(runtime);
}

ffm2_status ffm2_context_runtime(ffm2_context *context, const ffm2_runtime **runtime,
                                 ffm2_error *error)
{
    *runtime = context->runtime;
    if (*runtime != NULL) {
        return FFM2_OK;
    }

    /* Making a backend touches no device, so threads may race here: the losers discard theirs. */
    ffm2_runtime *made = OPENSSL_zalloc(sizeof *made);
    ffm2_runtime *none = NULL;
    ffm2_status status =
        made == NULL ? ffm2_fail_memory(error) : fill_runtime(context, made, error);

    if (status != FFM2_OK || !atomic_compare_exchange_strong(&context->runtime, &none, made)) {
        free_runtime(made);
    }
    *runtime = context->runtime;
    return status;
}

ffm2_context *ffm2_context_new(OSSL_LIB_CTX *openssl)
{
    ffm2_context *context = OPENSSL_zalloc(sizeof *context);

    if (context != NULL) {
        context->openssl = openssl;
    }
    return context;
}

void ffm2_context_free(ffm2_context *context)
{
    if (context != NULL) {
        free_runtime(context->runtime);
        ffm2_module_unload(&context->simulator);
        ffm2_log_close(&context->log);
        ffm2_settings_clear(&context->settings);
        OPENSSL_free(context);
    }
}

static ffm2_status check_changeable(ffm2_context *context, ffm2_error *error)
{
    if (context == NULL) {
        return ffm2_fail_null("context", error);
    }
    if (context->runtime != NULL) {
        return ffm2_fail(error, FFM2_ERR_ARGUMENT,
                         "settings are fixed from the first operation on; use a new context");
    }
    return FFM2_OK;
}

/* A server may chroot or drop its privileges before its first operation, and then can neither load
 * code nor open its log. If either fails here, each operation reports why. */
static void open_early(ffm2_context *context)
{
    ffm2_log_open(&context->log, ffm2_settings_get(&context->settings, FFM2_SETTING_LOG));
    if (ffm2_settings_value(&context->settings, FFM2_SETTING_BACKEND).keyword == FFM2_BACKEND_SIM) {
        (void)ffm2_module_load(&context->simulator, NULL);
    }
}

ffm2_status ffm2_context_set(ffm2_context *context, const char *name, const char *value,
                             ffm2_error *error)
{
    if (name == NULL || value == NULL) {
        return ffm2_fail_null(name == NULL ? "setting's name" : "setting's value", error);
    }

    ffm2_status status = check_changeable(context, error);

    if (status == FFM2_OK) {
        status = ffm2_settings_set(&context->settings, name, value, error);
    }
    if (status == FFM2_OK) {
        open_early(context);
    }
    return status;
}

ffm2_status ffm2_context_take_environment(ffm2_context *context, ffm2_error *error)
{
    ffm2_status status = check_changeable(context, error);

    if (status == FFM2_OK) {
        status = ffm2_settings_read_environment(&context->settings, error);
    }
    if (status == FFM2_OK) {
        open_early(context);
    }
    return status;
}

ffm2_status ffm2_context_read_environment(ffm2_context *context, ffm2_error *error)
{
    ffm2_status status = ffm2_context_take_environment(context, error);

    if (status == FFM2_OK) {
        ffm2_warn_of_near_misses(&context->log);
    }
    return status;
}

ffm2_status ffm2_context_set_log(ffm2_context *context, ffm2_log_callback *callback, void *argument,
                                 ffm2_error *error)
{
    ffm2_status status = check_changeable(context, error);

    if (status == FFM2_OK) {
        context->log.callback = callback;
        context->log.argument = argument;
    }
    return status;
}

const char *ffm2_context_get(const ffm2_context *context, const char *name)
{
    if (context == NULL || name == NULL) {
        return NULL;
    }

    ffm2_setting setting = ffm2_setting_by_name(name);

    return setting == FFM2_SETTING_COUNT ? NULL : ffm2_settings_get(&context->settings, setting);
}
