/* The link to a model in this process: it turns the clock for as long as there is work. */
#ifndef FFM2_SIM_BACKEND_MODEL_LINK_H
#define FFM2_SIM_BACKEND_MODEL_LINK_H

#include "driver/link.h"
#include "sim_backend/checker.h"
#include "sim_backend/trace.h"

typedef struct ffm2_model_link {
    ffm2_link link;
    ffm2_model *model;
    ffm2_checker *checker; /* or NULL */
    ffm2_trace *trace;     /* or NULL. An exchange fails once it has all that it wants. */
    uint64_t cycle;        /* counts those of exchanges in which the coprocessor works */
    bool is_powered;       /* the first reset was that of power-up */
    ffm2_pins pins;

    uint64_t progress_at; /* the cycle of the last word or product */
    size_t taken;         /* pairs, by the core */
    size_t given;
    uint64_t taken_at[FFM2_CHECKER_DEPTH];
    bool has_hung;
} ffm2_model_link;

/* Starts with neither checker nor trace. The link owns nothing. */
void ffm2_model_link_start(ffm2_model_link *link, ffm2_model *model);

/* The cycles that lead up to the present one, or to a hang. They reach back to the operands of
 * every product that is under way. */
ffm2_trace_window ffm2_model_link_lead_up(const ffm2_model_link *link);

#endif
