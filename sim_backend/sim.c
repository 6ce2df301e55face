#include "sim_backend/sim.h"

#include <openssl/crypto.h>

#include "base/error.h"
#include "driver/driver.h"
#include "sim_backend/journal.h"
#include "sim_backend/model_link.h"
#include "sim_backend/stack.h"

/* But for the module, which has a lock, it never changes: threads and forks may share it. */
typedef struct sim_backend {
    ffm2_backend backend;
    char *core;
    char *trace;
    int64_t trace_from;
    ffm2_backend *software; /* NULL without verify */
    ffm2_module *module;
} sim_backend;

/* Each operation has a model of its own. */
typedef struct sim_session {
    ffm2_session session;
    const sim_backend *backend;
    const ffm2_algorithm *algorithm;
    ffm2_stack *stack;
    ffm2_session *driver;
    const ffm2_model_type *type;
    ffm2_model *coprocessor;
    ffm2_model_link link; /* to the runner in front of it */
    ffm2_checker checker;
    ffm2_trace trace;
    ffm2_journal journal; /* only for a trace */
    bool has_failed;
    ffm2_trace_window failure; /* the first */
} sim_session;

/* A call of the backend contract, on its way to the session's stack. Each step reads a part. */
typedef struct request request;
struct request {
    ffm2_status (*step)(sim_session *self, const request *call);
    ffm2_error *error;
    const ffm2_job *jobs;
    uint8_t *products;
    const uint8_t *a;
    const uint8_t *b;
    size_t count;
    ffm2_counters *counters;
    sim_session *session;
    ffm2_status status;
};

static void note_outcome(sim_session *self, ffm2_status status)
{
    if (status != FFM2_OK && !self->has_failed) {
        self->has_failed = true;
        self->failure = ffm2_model_link_lead_up(&self->link);
    }
}

static void take_step(void *argument)
{
    request *call = argument;

    call->status = call->step(call->session, call);
    note_outcome(call->session, call->status);
}

static ffm2_status perform(ffm2_session *session, request call)
{
    call.session = (sim_session *)session;
    ffm2_stack_call(call.session->stack, take_step, &call);
    return call.status;
}

static ffm2_status run_step(sim_session *self, const request *call)
{
    return ffm2_journal_run(&self->journal, self->driver, call->jobs, call->count, call->error);
}

static ffm2_status run(ffm2_session *session, const ffm2_job *jobs, size_t count, ffm2_error *error)
{
    return perform(session, (request){run_step, error, .jobs = jobs, .count = count});
}

static ffm2_status multiply_step(sim_session *self, const request *call)
{
    return ffm2_journal_multiply(&self->journal, self->driver, call->products, call->a, call->b,
                                 call->count, call->error);
}

static ffm2_status multiply(ffm2_session *session, uint8_t *products, const uint8_t *a,
                            const uint8_t *b, size_t count, ffm2_error *error)
{
    return perform(session, (request){multiply_step, error, .products = products, .a = a, .b = b,
                                      .count = count});
}

static ffm2_status create_models(sim_session *self, ffm2_waveform_sink *sink, ffm2_error *error)
{
    self->coprocessor = ffm2_module_create_model(self->type, sink);
    ffm2_model_link_start(&self->link, ffm2_module_create_runner(self->type, self->coprocessor));
    return self->link.model == NULL
               ? ffm2_fail(error, FFM2_ERR_MEMORY, "out of memory for the simulator's model")
               : FFM2_OK;
}

static void destroy_models(sim_session *self)
{
    ffm2_module_destroy_model(self->link.model);
    ffm2_module_destroy_model(self->coprocessor);
    self->link.model = self->coprocessor = NULL;
}

static ffm2_trace_window choose_window(const sim_session *self)
{
    int64_t from = self->backend->trace_from;
    uint64_t first = from < 0 ? 0 : (uint64_t)from;

    if (self->has_failed && (from < 0 || first >= self->failure.last)) {
        return self->failure;
    }
    return first < self->link.cycle ? (ffm2_trace_window){first, first, UINT64_MAX}
                                    : ffm2_model_link_lead_up(&self->link);
}

/* Takes new models through the same cycles, now that it is known which of them matter. */
static ffm2_status write_waveform(sim_session *self, ffm2_error *error)
{
    ffm2_status status = ffm2_trace_start(&self->trace, choose_window(self), error);

    if (status == FFM2_OK) {
        status = create_models(self, &self->trace.sink, error);
    }
    if (status == FFM2_OK) {
        self->link.trace = &self->trace;
        status = ffm2_journal_replay(&self->journal, &self->link.link, error);
    }
    /* Verilator writes the last of the text only now. */
    destroy_models(self);
    return status == FFM2_OK ? ffm2_trace_finish(&self->trace, error) : status;
}

/* Ends whatever the session has got so far. */
static ffm2_status close_step(sim_session *self, const request *call)
{
    ffm2_status status = self->driver != NULL
                             ? self->driver->close(self->driver, call->counters, call->error)
                             : FFM2_OK;

    note_outcome(self, status);
    if (self->checker.software != NULL) {
        (void)self->checker.software->close(self->checker.software, NULL, NULL);
    }
    destroy_models(self);
    if (self->journal.algorithm != NULL) {
        ffm2_status written = write_waveform(self, status == FFM2_OK ? call->error : NULL);

        status = status == FFM2_OK ? written : status;
    }
    ffm2_journal_clear(&self->journal);
    ffm2_trace_close(&self->trace);
    return status;
}

static ffm2_status close_session(ffm2_session *session, ffm2_counters *counters, ffm2_error *error)
{
    sim_session *self = (sim_session *)session;
    ffm2_status status = perform(session, (request){close_step, error, .counters = counters});

    ffm2_stack_free(self->stack);
    OPENSSL_clear_free(self, sizeof *self);
    return status;
}

static ffm2_status open_step(sim_session *self, const request *call)
{
    const sim_backend *backend = self->backend;
    ffm2_error *error = call->error;
    ffm2_status status =
        ffm2_module_find(backend->module, backend->core, self->algorithm, &self->type, error);

    if (status == FFM2_OK) {
        status = ffm2_trace_open(&self->trace, backend->trace, error);
    }
    if (status == FFM2_OK) {
        status = create_models(self, NULL, error);
    }
    if (status != FFM2_OK) {
        return status;
    }
    if (backend->software != NULL) {
        self->link.checker = &self->checker;
        self->checker.algorithm = self->algorithm;
        status = backend->software->open(backend->software, self->algorithm,
                                         &self->checker.software, error);
    }
    if (status != FFM2_OK) {
        return status;
    }
    self->journal.algorithm = self->trace.path != NULL ? self->algorithm : NULL;
    return ffm2_driver_open(&self->link.link, self->algorithm, &self->driver, error);
}

static ffm2_status open_session(ffm2_backend *backend, const ffm2_algorithm *algorithm,
                                ffm2_session **session, ffm2_error *error)
{
    sim_session *self = OPENSSL_zalloc(sizeof *self);

    if (self == NULL || (self->stack = ffm2_stack_new()) == NULL) {
        OPENSSL_free(self);
        return ffm2_fail(error, FFM2_ERR_MEMORY, "out of memory for a session on the simulator");
    }
    self->session = (ffm2_session){run, multiply, close_session, true};
    self->backend = (sim_backend *)backend;
    self->algorithm = algorithm;

    ffm2_status status = perform(&self->session, (request){.step = open_step, .error = error});

    if (status != FFM2_OK) {
        (void)close_session(&self->session, NULL, NULL);
        return status;
    }
    *session = &self->session;
    return FFM2_OK;
}

static void destroy(ffm2_backend *backend)
{
    sim_backend *self = (sim_backend *)backend;

    OPENSSL_free(self->core);
    OPENSSL_free(self->trace);
    OPENSSL_free(self);
}

ffm2_status ffm2_sim_backend_new(const ffm2_sim_options *options, ffm2_backend **backend,
                                 ffm2_error *error)
{
    sim_backend *self = OPENSSL_zalloc(sizeof *self);

    if (self == NULL) {
        return ffm2_fail(error, FFM2_ERR_MEMORY, "out of memory for the sim backend");
    }
    self->backend = (ffm2_backend){"sim", open_session, destroy};
    self->core = OPENSSL_strdup(options->core);
    self->trace = options->trace == NULL ? NULL : OPENSSL_strdup(options->trace);
    self->trace_from = options->trace_from;
    self->software = options->software;
    self->module = options->module;

    if (self->core == NULL || (options->trace != NULL && self->trace == NULL)) {
        destroy(&self->backend);
        return ffm2_fail(error, FFM2_ERR_MEMORY, "out of memory for the sim backend's settings");
    }
    *backend = &self->backend;
    return FFM2_OK;
}
