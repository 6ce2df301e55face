#include "sim_backend/module.h"

#include <dlfcn.h>
#include <pthread.h>
#include <string.h>

#include <openssl/crypto.h>

#include "base/error.h"
#include "sim_backend/module_path.h"

/* The loader and Verilator have process-wide state, which changes only when the module, a model or
 * a waveform comes or goes. Holding this lock then, and across fork(), leaves a child none of it
 * half changed or locked. */
static pthread_mutex_t lifetime_lock = PTHREAD_MUTEX_INITIALIZER;

static void lock(void)
{
    (void)pthread_mutex_lock(&lifetime_lock);
}

static void unlock(void)
{
    (void)pthread_mutex_unlock(&lifetime_lock);
}

/* At first use, a fork could slip in before the handlers. The C library drops them on unload. */
__attribute__((constructor)) static void guard_fork(void)
{
    (void)pthread_atfork(lock, unlock, unlock);
}

/* After a chroot the file is out of reach, but the loader still knows a module that is in use by
 * the path that it came from. So that is kept for as long as anyone here uses it. */
static char *loaded_path;
static size_t users;

static ffm2_status load(ffm2_module *module, const char *path, ffm2_error *error)
{
    void *handle = dlopen(path, RTLD_NOW | RTLD_LOCAL);

    if (handle == NULL) {
        return ffm2_fail(error, FFM2_ERR_DEVICE, "cannot load the simulator: %s", dlerror());
    }

    const ffm2_model_type *types = dlsym(handle, "ffm2_models");
    const char *version = dlsym(handle, "ffm2_models_version");

    if (types == NULL || version == NULL || strcmp(version, FFM2_MODELS_VERSION) != 0) {
        (void)dlclose(handle);
        return ffm2_fail(error, FFM2_ERR_DEVICE, "%s is not the simulator of ffm2 " FFM2_VERSION,
                         path);
    }
    *module = (ffm2_module){handle, types};
    return FFM2_OK;
}

static void forget_unused_path(void)
{
    if (users == 0) {
        OPENSSL_free(loaded_path);
        loaded_path = NULL;
    }
}

ffm2_status ffm2_module_load(ffm2_module *module, ffm2_error *error)
{
    lock();

    ffm2_status status = users == 0 ? ffm2_module_path(&loaded_path, error) : FFM2_OK;

    if (status == FFM2_OK && module->handle == NULL) {
        status = load(module, loaded_path, error);
        users += status == FFM2_OK;
    }
    forget_unused_path();
    unlock();
    return status;
}

ffm2_status ffm2_module_find(ffm2_module *module, const char *core, const ffm2_algorithm *algorithm,
                             const ffm2_model_type **type, ffm2_error *error)
{
    ffm2_status status = ffm2_module_load(module, error);

    if (status != FFM2_OK) {
        return status;
    }
    for (const ffm2_model_type *next = module->types; next->setting != NULL; next++) {
        if (strcmp(next->setting, core) == 0 && next->prime.exp_two == algorithm->e2 &&
            next->prime.exp_three == algorithm->e3) {
            *type = next;
            return FFM2_OK;
        }
    }
    return ffm2_fail(error, FFM2_ERR_UNSUPPORTED, "the simulator has no %s core for %s", core,
                     algorithm->name);
}

void ffm2_module_unload(ffm2_module *module)
{
    if (module->handle != NULL) {
        lock();
        /* Verilator 5.032 leaves a destructor with each thread that simulates. A module built with
         * it stays mapped if such a thread is still alive. */
        (void)dlclose(module->handle);
        users--;
        forget_unused_path();
        unlock();
        *module = (ffm2_module){NULL, NULL};
    }
}

ffm2_model *ffm2_module_create_model(const ffm2_model_type *type, ffm2_waveform_sink *sink)
{
    lock();

    ffm2_model *model = type->create(sink);

    unlock();
    return model;
}

ffm2_model *ffm2_module_create_runner(const ffm2_model_type *type, ffm2_model *coprocessor)
{
    lock();

    ffm2_model *model = coprocessor != NULL ? type->create_runner(coprocessor) : NULL;

    unlock();
    return model;
}

void ffm2_module_destroy_model(ffm2_model *model)
{
    if (model != NULL) {
        lock();
        model->destroy(model);
        unlock();
    }
}
