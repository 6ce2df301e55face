/* Where the simulator's module is. docs/simulator.md lists the places. */
#ifndef FFM2_SIM_BACKEND_MODULE_PATH_H
#define FFM2_SIM_BACKEND_MODULE_PATH_H

#include <ffm2.h>

/* Allocates `*path` with OPENSSL_malloc(), or leaves it as it was. */
ffm2_status ffm2_module_path(char **path, ffm2_error *error);

#endif
