/* Verilated coprocessors, as C sees them. cmake/Models.cmake builds them. */
#ifndef FFM2_SIM_BACKEND_MODEL_H
#define FFM2_SIM_BACKEND_MODEL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "sim_backend/handshakes.h"

#ifdef __cplusplus
extern "C" {
#endif

enum {
    FFM2_MODEL_NUMBER_WORDS = 32,
    FFM2_MODEL_FAULT_BYTES = 256
};

/* One clock cycle. The outputs are those before its rising edge. */
typedef struct ffm2_pins {
    /* In */
    bool reset;
    bool power_reset; /* a runner forgets its image too */
    bool cmd_valid;
    bool rsp_ready;
    bool record; /* add this cycle to the waveform */
    uint32_t cmd_data;
    /* Out */
    bool cmd_ready;
    bool rsp_valid;
    bool idle;
    bool asleep; /* only the runner was clocked: the coprocessor had nothing to do */
    uint32_t rsp_data;
    /* Out, if the model shows its core's ports. The numbers change only with their handshake. */
    ffm2_handshakes core;
    uint32_t a[FFM2_MODEL_NUMBER_WORDS];
    uint32_t b[FFM2_MODEL_NUMBER_WORDS];
    uint32_t c[FFM2_MODEL_NUMBER_WORDS];
} ffm2_pins;

/* Receives a waveform in VCD, until the model is destroyed. */
typedef struct ffm2_waveform_sink ffm2_waveform_sink;
struct ffm2_waveform_sink {
    void (*write)(ffm2_waveform_sink *sink, const char *text, size_t length);
    uint64_t first_cycle; /* the number that the first recorded cycle gets */
};

/* Used by one thread at a time. It starts none, and must be reset before anything else. */
typedef struct ffm2_model ffm2_model;
struct ffm2_model {
    /* Returns false once the simulation has stopped. `fault` then says why. */
    bool (*cycle)(ffm2_model *model, ffm2_pins *pins);
    void (*destroy)(ffm2_model *model);
    char fault[FFM2_MODEL_FAULT_BYTES];
};

typedef struct ffm2_model_type {
    const char *setting; /* the value of `core` that chooses it */
    uint32_t core;       /* as IDENTIFY gives it */
    struct {
        uint32_t f;
        uint32_t exp_two;
        uint32_t exp_three;
        int32_t sign;
    } prime;
    /* `sink` may be NULL. Returns NULL when memory runs out. This and `destroy` take locks inside
     * Verilator, so no other thread may fork meanwhile. */
    ffm2_model *(*create)(ffm2_waveform_sink *sink);
    /* The same for a runner in front of a coprocessor. That is clocked through it, and must
     * outlive it. */
    ffm2_model *(*create_runner)(ffm2_model *coprocessor);
} ffm2_model_type;

/* The number counts the changes to this file's types, which may come between versions. */
#define FFM2_MODELS_VERSION FFM2_VERSION "/3"

/* The models in this program or module, and their FFM2_MODELS_VERSION. The last entry has no
 * setting. */
__attribute__((visibility("default"))) extern const ffm2_model_type ffm2_models[];
__attribute__((visibility("default"))) extern const char ffm2_models_version[];

#ifdef __cplusplus
}
#endif

#endif
