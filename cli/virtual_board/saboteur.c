#include "cli/virtual_board/saboteur.h"

/* A wrong product is doubled by a command that nobody sent, so that no checksum or counter shows
 * it. */
static void follow_command(ffm2_saboteur *self, uint32_t word)
{
    ffm2_opcode command = (ffm2_opcode)(word & 0xFF);
    unsigned d = word >> 8 & 0xFF;

    if (self->extra_command != 0) {
        self->extra_command = 0;
    } else if (self->data_words > 0) {
        self->data_words--;
    } else if (command == FFM2_OP_LOAD) {
        self->data_words = self->element_words;
    } else if (ffm2_products_of(command) > 0 &&
               ffm2_faults_strike(self->faults, FFM2_FAULT_WRONG_PRODUCT)) {
        self->extra_command = ffm2_command_word(FFM2_OP_ADD, d, d, d);
    }
}

static bool cycle(ffm2_model *model, ffm2_pins *pins)
{
    ffm2_saboteur *self = (ffm2_saboteur *)model;
    bool inserts = self->extra_command != 0;

    if (inserts) {
        pins->cmd_valid = true;
        pins->cmd_data = self->extra_command;
    }

    bool runs = self->coprocessor->cycle(self->coprocessor, pins);

    if (pins->reset) {
        self->data_words = 0;
        self->extra_command = 0;
    } else if (pins->cmd_valid && pins->cmd_ready) {
        follow_command(self, pins->cmd_data);
    }
    pins->cmd_ready &= !inserts;
    return runs;
}

void ffm2_saboteur_start(ffm2_saboteur *self, ffm2_model *coprocessor,
                         const ffm2_algorithm *algorithm, ffm2_faults *faults)
{
    *self = (ffm2_saboteur){.model = {.cycle = cycle},
                            .coprocessor = coprocessor,
                            .faults = faults,
                            .element_words = 2 * ffm2_number_words(algorithm->field_bytes)};
}
