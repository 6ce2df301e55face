#include "tests/core/model.h"

#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <string>
#include <type_traits>

#include <verilated_vcd_c.h>

#include "sim_backend/hosted.hpp"

/* Generated: the models' headers, and MODELS as a list of MODEL(class, name, f, a, b, sign, radix,
 * below). */
#include "model_list.h"

namespace
{

template <class Top, class = void> constexpr bool is_adapted = false;
template <class Top>
constexpr bool is_adapted<Top, std::void_t<decltype(Top::own_in_valid_o)>> = true;

constexpr size_t words_of(size_t bytes)
{
    return (bytes + sizeof(uint32_t) - 1) / sizeof(uint32_t);
}

template <typename Class> struct Instance {
    struct Context : VerilatedContext {
        Context()
        {
            threads(1);
            fatalOnError(false);
            /* Registers start with random values, unless they are to start as on an FPGA. */
            randReset(std::getenv("BENCH_STARTS_AT_ZERO") != nullptr ? 0 : 2);
            randSeed(1);
        }
    } context;
    ffm2::hosted<Class> top{&context};
    std::unique_ptr<VerilatedVcdC> waveform;
    std::string fault;

    static void *create([[maybe_unused]] const char *path)
    {
        auto *self = new Instance;

        if constexpr (ffm2::is_traced<Class>) {
            if (path != nullptr) {
                self->context.traceEverOn(true);
                self->waveform = std::make_unique<VerilatedVcdC>();
                self->top.trace(self->waveform.get(), 99);
                self->waveform->set_time_resolution("1ns");
                self->waveform->open(path);
            }
        }
        return self;
    }

    static void destroy(void *instance)
    {
        delete static_cast<Instance *>(instance);
    }

    void settle(bool clock, long number)
    {
        top.clk_i = clock;
        top.eval();
        if (number >= 0) {
            waveform->dump(ffm2::waveform_time(static_cast<uint64_t>(number), clock));
        }
    }

    /* On a little-endian machine, a port of any width is laid out as the start of its words. */
    void turn_clock(ports &ports, long number)
    {
        static_assert(sizeof top.c_o <= sizeof ports.c, "the prime is too wide for the bench");
        top.rst_ni = !ports.reset;
        top.in_valid_i = ports.in_valid;
        top.out_ready_i = ports.out_ready;
        std::memcpy(static_cast<void *>(&top.a_i), ports.a, sizeof top.a_i);
        std::memcpy(static_cast<void *>(&top.b_i), ports.b, sizeof top.b_i);
        settle(false, number);
        ports.in_ready = top.in_ready_o;
        ports.out_valid = top.out_valid_o;
        std::memcpy(ports.c, &top.c_o, sizeof top.c_o);
        if constexpr (is_adapted<Class>) {
            ports.own = {top.own_in_valid_o != 0, top.own_in_ready_o != 0, top.own_out_valid_o != 0,
                         top.own_out_ready_o != 0};
            ports.own_done = top.own_done_o;
        } else {
            ports.own = {ports.in_valid, ports.in_ready, ports.out_valid, ports.out_ready};
        }
        settle(true, number);
    }

    static const char *cycle(void *instance, ports *ports, long number)
    {
        auto &self = *static_cast<Instance *>(instance);

        try {
            self.turn_clock(*ports, number);
        } catch (const ffm2::fatal_error &error) {
            self.fault = error.what();
            return self.fault.c_str();
        }
        return self.context.gotFinish() ? ffm2::stopped_by_rtl : nullptr;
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
    {__VA_ARGS__,                                                                                  \
     words_of(sizeof Class::a_i),                                                                  \
     words_of(sizeof Class::c_o),                                                                  \
     is_adapted<Class>,                                                                            \
     ffm2::is_traced<Class>,                                                                       \
     Instance<Class>::create,                                                                      \
     Instance<Class>::destroy,                                                                     \
     Instance<Class>::cycle,                                                                       \
     Instance<Class>::state},

constexpr model models[] = {MODELS};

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
