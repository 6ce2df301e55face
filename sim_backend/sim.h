/* The backend that runs the Verilated coprocessor in this process. */
#ifndef FFM2_SIM_BACKEND_SIM_H
#define FFM2_SIM_BACKEND_SIM_H

#include "base/backend.h"
#include "sim_backend/module.h"

typedef struct ffm2_sim_options {
    ffm2_module *module; /* loaded or not; it must outlive the simulator */
    const char *core;    /* "fast", "wide" or "paper" */
    const char *trace;   /* where to write a waveform, or NULL */
    int64_t trace_from;  /* its first cycle; if negative, 0 or that which suits a failure */
    /* Checks each product as it leaves the core, or is NULL. It must outlive the simulator. */
    ffm2_backend *software;
} ffm2_sim_options;

/* Copies the options and starts no model. Without Verilator or the module, `open` fails. */
ffm2_status ffm2_sim_backend_new(const ffm2_sim_options *options, ffm2_backend **backend,
                                 ffm2_error *error);

#endif
