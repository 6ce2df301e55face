/* Plays scripts at a coprocessor's ports, and fails the test on a wrong reply or a broken rule. */
#ifndef FFM2_TESTS_COPROCESSOR_PLAYER_H
#define FFM2_TESTS_COPROCESSOR_PLAYER_H

#include "tests/coprocessor/script.h"

typedef struct player {
    ffm2_model *model;
    ffm2_pins pins;
    /* How often in 256 cycles the host has no command word, and takes no reply. */
    unsigned command_stalls;
    unsigned reply_stalls;
    uint32_t noise;

    /* Of the last script. */
    uint64_t cycles;
    uint64_t busy_cycles;
    uint64_t timing;        /* a hash of the handshakes in each cycle */
    uint32_t cycle_counter; /* as COUNTERS last gave it */
} player;

/* The model of ffm2_models that arguments such as "fast p751" name. */
const ffm2_model_type *find_model(int argument_count, char **arguments);

/* Makes a model, resets it and waits for its wipe. `sink` may be NULL. */
player player_start(const ffm2_model_type *type, ffm2_waveform_sink *sink);
void player_stop(player *self);

/* One cycle of reset. */
void player_reset(player *self);

/* Returns once the coprocessor is idle after the script, or else after `cycle_limit` cycles. */
void player_play_for(player *self, const script *commands, uint64_t cycle_limit);
void player_play(player *self, const script *commands);

/* A hash of every signal of a model: the first cycle of a waveform lists them all. */
typedef struct snapshot {
    ffm2_waveform_sink sink;
    uint64_t hash;
} snapshot;

/* The first returns the sink to start a player with, and the second stops that player. */
ffm2_waveform_sink *snapshot_start(snapshot *self);
uint64_t snapshot_take(snapshot *self, player *traced);

#endif
