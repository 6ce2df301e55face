#include "sim_backend/model_link.h"

#include <inttypes.h>

#include "base/error.h"

enum {
    /* Cycles without a word or a product. Simulated time makes the bound the same on any host. */
    PATIENCE = 100000
};

static ffm2_status turn_clock(ffm2_model_link *self, unsigned *waited, ffm2_error *error)
{
    if (++*waited > PATIENCE) {
        return ffm2_fail(error, FFM2_ERR_TIMEOUT, "%s made no progress for %d cycles",
                         self->link.name, PATIENCE);
    }
    if (!self->model->cycle(self->model, &self->pins)) {
        return ffm2_fail(error, FFM2_ERR_DEVICE, "%s stopped in cycle %" PRIu64, self->link.name,
                         self->cycle);
    }
    return self->checker == NULL
               ? FFM2_OK
               : ffm2_checker_watch(self->checker, &self->pins, self->cycle, error);
}

/* Waits for the wipe, which nothing else would clock. */
static ffm2_status reset(ffm2_link *link, ffm2_error *error)
{
    ffm2_model_link *self = (ffm2_model_link *)link;
    unsigned waited = 0;

    self->pins = (ffm2_pins){.reset = true, .power_reset = !self->is_powered};
    self->is_powered = true;

    ffm2_status status = turn_clock(self, &waited, error);

    self->pins = (ffm2_pins){.reset = false};
    while (status == FFM2_OK && !self->pins.idle) {
        status = turn_clock(self, &waited, error);
    }
    return status;
}

static ffm2_status exchange(ffm2_link *link, const uint32_t *commands, size_t command_count,
                            uint32_t *replies, size_t reply_count, ffm2_error *error)
{
    ffm2_model_link *self = (ffm2_model_link *)link;
    ffm2_pins *pins = &self->pins;
    ffm2_status status = FFM2_OK;
    size_t sent = 0;
    size_t received = 0;
    unsigned waited = 0;

    while (status == FFM2_OK && (sent < command_count || received < reply_count)) {
        pins->cmd_valid = sent < command_count;
        pins->cmd_data = pins->cmd_valid ? commands[sent] : 0;
        pins->rsp_ready = received < reply_count;
        pins->record = self->trace != NULL && ffm2_trace_wants(self->trace, self->cycle);
        status = turn_clock(self, &waited, error);
        self->cycle += !pins->asleep;

        if (pins->cmd_valid && pins->cmd_ready) {
            sent++;
            waited = 0;
        }
        if (pins->rsp_valid && pins->rsp_ready) {
            replies[received++] = pins->rsp_data;
            waited = 0;
        }
        if (pins->core_gives) {
            waited = 0;
        }
    }
    link->bytes += (sent + received) * sizeof(uint32_t);
    return status;
}

void ffm2_model_link_start(ffm2_model_link *link, ffm2_model *model)
{
    *link = (ffm2_model_link){
        .link = {.name = "the simulator", .reset = reset, .exchange = exchange},
        .model = model,
    };
}
