#include "cli/virtual_board/chip.h"

#include "base/command.h"
#include "fpga_backend/window.h"

enum {
    /* Longer than any path through a front end. */
    SETTLE_CYCLES = 16,
    /* A front end wipes a word a cycle, which its pins do not show. */
    WIPE_CYCLES = FFM2_WINDOW_COMMAND_WORDS + SETTLE_CYCLES
};

void ffm2_chip_wake(ffm2_chip *chip)
{
    if (chip->busy_cycles < SETTLE_CYCLES) {
        chip->busy_cycles = SETTLE_CYCLES;
    }
}

/* A wrong product is doubled by a command that the host never sent, so that no checksum or
 * counter shows it. */
static void follow_command(ffm2_chip *chip, uint32_t word)
{
    ffm2_command command = (ffm2_command)(word & 0xFF);
    unsigned d = word >> 8 & 0xFF;

    if (chip->extra_command != 0) {
        chip->extra_command = 0;
    } else if (chip->data_words > 0) {
        chip->data_words--;
    } else if (command == FFM2_CMD_LOAD) {
        chip->data_words = chip->element_words;
    } else if (ffm2_command_products(command) > 0 &&
               ffm2_faults_strike(&chip->faults, FFM2_FAULT_WRONG_PRODUCT)) {
        chip->extra_command = ffm2_command_word(FFM2_CMD_ADD, d, d, d);
    }
}

static void clock_coprocessor(ffm2_chip *chip)
{
    ffm2_pins *core = &chip->core;
    bool inserts = chip->extra_command != 0;

    core->reset = chip->out.core_reset;
    core->cmd_valid = inserts || chip->out.cmd_valid;
    core->cmd_data = inserts ? chip->extra_command : chip->out.cmd_data;
    core->rsp_ready = chip->out.rsp_ready;
    if (core->idle && !core->reset && !core->cmd_valid) {
        return; /* the cycle would change nothing, and costs far more than the front end's */
    }
    chip->stopped |= !chip->coprocessor->cycle(chip->coprocessor, core);
    core->idle &= !core->reset && !core->cmd_valid;

    chip->in.cmd_ready = core->cmd_ready && !inserts;
    chip->in.rsp_valid = core->rsp_valid;
    chip->in.rsp_data = core->rsp_data;
    if (core->reset) {
        chip->data_words = 0;
        chip->extra_command = 0;
        chip->busy_cycles = WIPE_CYCLES;
    } else if (core->cmd_valid && core->cmd_ready) {
        follow_command(chip, core->cmd_data);
    }
    /* With its replies held up, it waits for a host that may be dead. */
    if (!core->rsp_valid || core->rsp_ready) {
        ffm2_chip_wake(chip);
    }
}

void ffm2_chip_cycle(ffm2_chip *chip)
{
    if (chip->busy_cycles > 0) {
        chip->busy_cycles--;
    }
    clock_coprocessor(chip);
    ffm2_front_end_drive(chip->front, false, &chip->in, &chip->out);
    ffm2_front_end_drive(chip->front, true, &chip->in, &chip->out);
}

void ffm2_chip_reset(ffm2_chip *chip)
{
    chip->in = (ffm2_front_inputs){.reset = true};
    chip->out.core_reset = true;
    ffm2_chip_cycle(chip);
    chip->in.reset = false;
}

static bool damage(ffm2_faults *faults, uint8_t *byte, ffm2_fault_kind flip, ffm2_fault_kind drop)
{
    if (ffm2_faults_strike(faults, flip)) {
        *byte ^= (uint8_t)(1U << faults->chances[flip] % 8);
    }
    return !ffm2_faults_strike(faults, drop);
}

bool ffm2_chip_pass_in(ffm2_chip *chip, uint8_t *byte)
{
    chip->stall_due |= ffm2_faults_strike(&chip->faults, FFM2_FAULT_STALL);
    if (ffm2_faults_strike(&chip->faults, FFM2_FAULT_RESET)) {
        ffm2_chip_reset(chip);
        chip->was_reset = true;
    }
    return damage(&chip->faults, byte, FFM2_FAULT_FLIP_IN, FFM2_FAULT_DROP_IN);
}

bool ffm2_chip_pass_out(ffm2_chip *chip, uint8_t *byte)
{
    return damage(&chip->faults, byte, FFM2_FAULT_FLIP_OUT, FFM2_FAULT_DROP_OUT);
}
