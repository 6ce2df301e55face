#include "tests/core/model.h"

#include <cstdio>
#include <cstdlib>
#include <cstring>

#include "sim_backend/hosted.hpp"

/* Generated: the models' headers, and MODELS as a list of MODEL(class, name, f, a, b, sign). */
#include "model_list.h"

namespace
{

template <typename Class> struct Instance {
    struct Context : VerilatedContext {
        Context()
        {
            threads(1);
            randReset(2); /* Registers start with random values. */
            randSeed(1);
        }
    } context;
    ffm2::hosted<Class> top{&context};

    static void *create()
    {
        return new Instance;
    }

    static void destroy(void *instance)
    {
        delete static_cast<Instance *>(instance);
    }

    /* On a little-endian machine, a port of any width is laid out as the start of its words. */
    static void cycle(void *instance, ports *ports)
    {
        auto &top = static_cast<Instance *>(instance)->top;

        static_assert(sizeof top.c_o <= sizeof ports->c, "the prime is too wide for the bench");
        top.clk_i = 0;
        top.rst_ni = !ports->reset;
        top.in_valid_i = ports->in_valid;
        top.out_ready_i = ports->out_ready;
        std::memcpy(static_cast<void *>(&top.a_i), ports->a, sizeof top.a_i);
        std::memcpy(static_cast<void *>(&top.b_i), ports->b, sizeof top.b_i);
        top.eval();
        ports->in_ready = top.in_ready_o;
        ports->out_valid = top.out_valid_o;
        std::memcpy(ports->c, &top.c_o, sizeof top.c_o);
        top.clk_i = 1;
        top.eval();
    }

    /* The symbol table holds the root module and every module that was not inlined. */
    static const void *state(void *instance, size_t *size)
    {
        const auto *symbols = static_cast<Instance *>(instance)->top.rootp->vlSymsp;

        *size = sizeof *symbols;
        return symbols;
    }
};

#define MODEL(Class, ...)                                                                          \
    {__VA_ARGS__, Instance<Class>::create, Instance<Class>::destroy, Instance<Class>::cycle,       \
     Instance<Class>::state},

const model models[] = {MODELS};

} // namespace

const model *find_model(const char *name)
{
    for (const model &candidate : models) {
        if (std::strcmp(candidate.name, name) == 0) {
            return &candidate;
        }
    }
    (void)std::fprintf(stderr, "no model is named %s; there are:", name);
    for (const model &candidate : models) {
        (void)std::fprintf(stderr, " %s", candidate.name);
    }
    (void)std::fputc('\n', stderr);
    std::exit(EXIT_FAILURE);
}
