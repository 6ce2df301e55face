/* ffm2_generate KIND FILE: writes one of the files that the build derives from the parameters. */
#include <stdlib.h>
#include <string.h>

#include "compiler/support.h"
#include "sike/formulas/limits.h"
#include "soft_backend/kernels/emit.h"
#include "tools/generate/emit_algorithms.h"

static const struct {
    const char *kind;
    void (*emit)(FILE *file);
} emitters[] = {{"algorithms", emit_algorithms},
                {"compressed", emit_compressed},
                {"layouts", emit_layouts},
                {"aarch64", emit_aarch64},
                {"mulx", emit_mulx},
                {"fma256", emit_fma256},
                {"fma", emit_fma},
                {"ifma", emit_ifma}};

int main(int argc, char **argv)
{
    check_parameter_sets();
    for (size_t k = 0; argc == 3 && k < sizeof emitters / sizeof emitters[0]; k++) {
        if (strcmp(argv[1], emitters[k].kind) == 0) {
            FILE *file = fopen(argv[2], "w");

            require(file != NULL, "cannot create the output");
            print(file, "/* Written by ffm2_generate. Do not edit. */\n");
            emitters[k].emit(file);
            require(fclose(file) == 0, "cannot write the output");
            return EXIT_SUCCESS;
        }
    }
    stop("usage: ffm2_generate algorithms|compressed|layouts|aarch64|mulx|fma256|fma|ifma FILE");
}
