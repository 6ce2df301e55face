/* A context has no lock of its own: no thread waits for another, and a fork inherits none. */
#ifndef FFM2_LIB_CONTEXT_H
#define FFM2_LIB_CONTEXT_H

#include <stdatomic.h>

#include "lib/coins.h"
#include "lib/log.h"
#include "lib/settings.h"
#include "sim_backend/sim.h"

/* What the settings lead to. It is made at the first operation and never changes. */
typedef struct ffm2_runtime {
    EVP_MD *shake256;
    ffm2_backend *software;
    ffm2_backend *hardware; /* NULL with backend=soft */
} ffm2_runtime;

struct ffm2_context {
    OSSL_LIB_CTX *openssl;
    ffm2_generator generator;
    ffm2_settings settings;
    ffm2_log log;
    ffm2_module simulator; /* loaded as soon as the settings ask for it */
    ffm2_runtime *_Atomic runtime;
    atomic_bool has_warned;
};

ffm2_status ffm2_context_runtime(ffm2_context *context, const ffm2_runtime **runtime,
                                 ffm2_error *error);

/* ffm2_context_read_environment() without its warnings, for while the log may yet change. */
ffm2_status ffm2_context_take_environment(ffm2_context *context, ffm2_error *error);

#endif
