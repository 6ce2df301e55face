/* A coprocessor that gives wrong products when the faults say so. */
#ifndef FFM2_CLI_VIRTUAL_BOARD_SABOTEUR_H
#define FFM2_CLI_VIRTUAL_BOARD_SABOTEUR_H

#include "cli/virtual_board/faults.h"
#include "sike/algorithm.h"
#include "sim_backend/model.h"

typedef struct ffm2_saboteur {
    ffm2_model model; /* it owns nothing, and needs no `destroy` */
    ffm2_model *coprocessor;
    ffm2_faults *faults;
    size_t element_words;
    size_t data_words;      /* of a LOAD that have yet to pass */
    uint32_t extra_command; /* that spoils a product, or 0 */
} ffm2_saboteur;

void ffm2_saboteur_start(ffm2_saboteur *self, ffm2_model *coprocessor,
                         const ffm2_algorithm *algorithm, ffm2_faults *faults);

#endif
