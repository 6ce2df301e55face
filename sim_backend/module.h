/*
 * The models live in a module, ffm2-sim.so, that is loaded only on demand. A program that stays
 * in software so pays nothing for Verilator or the C++ library.
 *
 * All of this is safe under threads and fork.
 */
#ifndef FFM2_SIM_BACKEND_MODULE_H
#define FFM2_SIM_BACKEND_MODULE_H

#include "sike/algorithm.h"
#include "sim_backend/model.h"

/* All zeros until it is loaded. */
typedef struct ffm2_module {
    void *handle;
    const ffm2_model_type *types;
} ffm2_module;

/* Both do nothing the second time. */
ffm2_status ffm2_module_load(ffm2_module *module, ffm2_error *error);
void ffm2_module_unload(ffm2_module *module);

/* Loads the module if need be. `type` is valid until it is unloaded. */
ffm2_status ffm2_module_find(ffm2_module *module, const char *core, const ffm2_algorithm *algorithm,
                             const ffm2_model_type **type, ffm2_error *error);

/* Both return NULL when memory runs out, or has run out for the coprocessor. */
ffm2_model *ffm2_module_create_model(const ffm2_model_type *type, ffm2_waveform_sink *sink);
ffm2_model *ffm2_module_create_runner(const ffm2_model_type *type, ffm2_model *coprocessor);
void ffm2_module_destroy_model(ffm2_model *model);

#endif
