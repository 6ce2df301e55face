#include "sim_backend/model_link.h"

#include <inttypes.h>

#include "base/error.h"

enum {
    /* Cycles without a word or a product. Simulated time makes the bound the same on any host. */
    PATIENCE = 100000
};

static const char *stuck_side(const ffm2_model_link *self)
{
    const char *side = ffm2_stuck_side(self->pins.core, self->given < self->taken);

    if (side != NULL) {
        return side;
    }
    if (self->pins.rsp_ready && !self->pins.cmd_valid) {
        return "a reply is due and the coprocessor keeps rsp_valid_o low";
    }
    return self->pins.cmd_valid ? "a command is offered and the coprocessor keeps cmd_ready_o low"
                                : "the coprocessor keeps idle_o low after a reset";
}

static ffm2_status turn_clock(ffm2_model_link *self, unsigned *waited, ffm2_error *error)
{
    if (++*waited > PATIENCE) {
        self->has_hung = true;
        return ffm2_fail(error, FFM2_ERR_TIMEOUT,
                         "%s made no progress for %d cycles after cycle %" PRIu64 ": %s",
                         self->link.name, PATIENCE, self->progress_at, stuck_side(self));
    }
    if (!self->model->cycle(self->model, &self->pins)) {
        return ffm2_fail(error, FFM2_ERR_DEVICE, "%s stopped in cycle %" PRIu64 ": %s",
                         self->link.name, self->cycle, self->model->fault);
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
    self->given = self->taken;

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

    while (sent < command_count || received < reply_count) {
        if (self->trace != NULL && !ffm2_trace_goes_on(self->trace, self->cycle)) {
            return ffm2_fail(error, FFM2_ERR_RANGE, "the waveform is complete");
        }
        pins->cmd_valid = sent < command_count;
        pins->cmd_data = pins->cmd_valid ? commands[sent] : 0;
        pins->rsp_ready = received < reply_count;
        pins->record = self->trace != NULL && self->cycle >= self->trace->window.first;
        status = turn_clock(self, &waited, error);
        if (status != FFM2_OK) {
            break;
        }

        bool sends = pins->cmd_valid && pins->cmd_ready;
        bool receives = pins->rsp_valid && pins->rsp_ready;

        if (receives) {
            replies[received] = pins->rsp_data;
        }
        if (ffm2_core_takes(pins->core)) {
            self->taken_at[self->taken++ % FFM2_CHECKER_DEPTH] = self->cycle;
        }
        if (sends || receives || ffm2_core_gives(pins->core)) {
            self->progress_at = self->cycle;
            waited = 0;
        }
        sent += sends;
        received += receives;
        self->given += ffm2_core_gives(pins->core);
        self->cycle += !pins->asleep;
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

static uint64_t before(uint64_t cycle, uint64_t cycles)
{
    return cycle > cycles ? cycle - cycles : 0;
}

ffm2_trace_window ffm2_model_link_lead_up(const ffm2_model_link *link)
{
    ffm2_trace_window window = {.focus = link->has_hung ? link->progress_at : link->cycle,
                                .last = link->cycle + FFM2_TRACE_MARGIN};

    window.first = before(window.focus, FFM2_TRACE_LEAD_IN);
    if (link->given < link->taken) {
        uint64_t oldest =
            before(link->taken_at[link->given % FFM2_CHECKER_DEPTH], FFM2_TRACE_MARGIN);

        window.first = oldest < window.first ? oldest : window.first;
    }
    return window;
}
