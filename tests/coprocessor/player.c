#include "tests/coprocessor/player.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <check.h>

enum {
    PATIENCE = 1000000 /* cycles without a word */
};

static unsigned bits_of(const ffm2_model_type *type)
{
    mpz_t odd_part;

    mpz_init(odd_part);
    mpz_ui_pow_ui(odd_part, 3, type->prime.exp_three);
    mpz_mul_ui(odd_part, odd_part, type->prime.f);

    unsigned bits = (unsigned)mpz_sizeinbase(odd_part, 2) + type->prime.exp_two;

    mpz_clear(odd_part);
    return bits;
}

const ffm2_model_type *find_model(int argument_count, char **arguments)
{
    for (const ffm2_model_type *type = ffm2_models; argument_count == 2 && type->setting; type++) {
        char prime[16];

        (void)snprintf(prime, sizeof prime, "p%u", bits_of(type));
        if (strcmp(arguments[0], type->setting) == 0 && strcmp(arguments[1], prime) == 0) {
            return type;
        }
    }
    (void)fputs("name a model by its core and prime, such as: fast p751\n", stderr);
    exit(2);
}

/* Check's own assertions write to a pipe when they pass, which is too slow for every cycle. */
static void require(const player *self, bool condition, const char *failure)
{
    if (!condition) {
        ck_abort_msg("cycle %" PRIu64 ": %s", self->cycles, failure);
    }
}

static void turn_clock(player *self)
{
    require(self, self->model->cycle(self->model, &self->pins), "the simulation stopped");
}

void player_reset(player *self)
{
    self->pins = (ffm2_pins){.reset = true};
    turn_clock(self);
    self->pins = (ffm2_pins){.reset = false};
}

player player_start(const ffm2_model_type *type, ffm2_waveform_sink *sink)
{
    player self = {.model = type->create(sink), .noise = 1};

    ck_assert_ptr_nonnull(self.model);
    player_reset(&self);
    for (; !self.pins.idle; self.cycles++) {
        require(&self, self.cycles < PATIENCE, "never idle after a reset");
        turn_clock(&self);
    }
    return self;
}

void player_stop(player *self)
{
    self->model->destroy(self->model);
}

static uint32_t draw_noise(player *self)
{
    self->noise = self->noise * 1664525 + 1013904223;
    return self->noise;
}

static void take_reply(player *self, const script *commands, size_t index)
{
    if (commands->is_cycle_count[index]) {
        self->cycle_counter = self->pins.rsp_data;
    } else if (self->pins.rsp_data != commands->replies[index]) {
        ck_abort_msg("cycle %" PRIu64 ": reply word %zu is %08" PRIx32 ", not %08" PRIx32,
                     self->cycles, index, self->pins.rsp_data, commands->replies[index]);
    }
}

void player_play_for(player *self, const script *commands, uint64_t cycle_limit)
{
    ffm2_pins *pins = &self->pins;
    size_t sent = 0;
    size_t received = 0;
    unsigned waited = 0;

    self->busy_cycles = 0;
    self->timing = 0;
    for (self->cycles = 0; self->cycles < cycle_limit; self->cycles++) {
        bool had_all = sent == commands->command_count;
        bool was_at_rest = pins->idle && !pins->cmd_valid;
        bool was_refused = pins->rsp_valid && !pins->rsp_ready;
        bool must_hold = pins->cmd_valid && !pins->cmd_ready;
        uint32_t refused = pins->rsp_data;

        pins->cmd_valid = must_hold || (!had_all && draw_noise(self) >> 24 >= self->command_stalls);
        pins->cmd_data = pins->cmd_valid ? commands->commands[sent] : draw_noise(self);
        pins->rsp_ready = draw_noise(self) >> 24 >= self->reply_stalls;
        turn_clock(self);

        require(self, ++waited < PATIENCE, "no progress");
        require(self, !was_refused || (pins->rsp_valid && pins->rsp_data == refused),
                "a reply was withdrawn");
        require(self, !pins->rsp_valid || received < commands->reply_count, "a surplus reply");
        require(self, !(pins->idle && pins->rsp_valid), "idle with a reply waiting");
        require(self, !was_at_rest || pins->idle || pins->cmd_valid, "woke without a command");

        bool takes = pins->cmd_valid && pins->cmd_ready;

        self->busy_cycles += !pins->idle;
        self->timing = self->timing * 1000003 + pins->cmd_ready + 2U * pins->rsp_valid;
        sent += takes;
        waited = takes ? 0 : waited;
        if (pins->rsp_valid && pins->rsp_ready) {
            take_reply(self, commands, received++);
            waited = 0;
        }
        if (had_all && pins->idle) {
            require(self, received == commands->reply_count, "idle before the last reply");
            return;
        }
    }
}

void player_play(player *self, const script *commands)
{
    player_play_for(self, commands, UINT64_MAX);
}

static void hash_text(ffm2_waveform_sink *sink, const char *text, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        ((snapshot *)sink)->hash = ((snapshot *)sink)->hash * 1000003 + (unsigned char)text[i];
    }
}

ffm2_waveform_sink *snapshot_start(snapshot *self)
{
    *self = (snapshot){.sink = {.write = hash_text}};
    return &self->sink;
}

uint64_t snapshot_take(snapshot *self, player *traced)
{
    traced->pins.record = true;
    turn_clock(traced);
    player_stop(traced);
    return self->hash;
}
