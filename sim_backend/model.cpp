#include "sim_backend/model.hpp"

#include <cstdarg>
#include <cstdio>
#include <cstring>
#include <new>

#include "sim_backend/print.hpp"

namespace ffm2
{
namespace
{

// Verilator would abort on a failed write, so the sink keeps its errors to itself.
class sink_file final : public VerilatedVcdFile
{
    ffm2_waveform_sink *sink;

  public:
    explicit sink_file(ffm2_waveform_sink *destination) : sink(destination)
    {
    }

    bool open(const std::string & /*name*/) override
    {
        return true;
    }

    void close() override
    {
    }

    ssize_t write(const char *text, ssize_t length) override
    {
        sink->write(sink, text, static_cast<size_t>(length));
        return length;
    }
};

void start_waveform(model_base &model, ffm2_waveform_sink *sink)
{
    model.context.traceEverOn(true);
    model.recorded_cycles = sink->first_cycle;
    model.file = std::make_unique<sink_file>(sink);
    model.waveform = std::make_unique<VerilatedVcdC>(model.file.get());
    model.attach(*model.waveform);
    model.waveform->set_time_resolution("1ns");
    model.waveform->open("waveform");
}

void record(model_base &model, const ffm2_pins &pins, bool clock)
{
    if (pins.record && model.waveform) {
        model.waveform->dump(waveform_time(model.recorded_cycles, clock));
    }
}

// Where the RTL stopped on this thread, until a fault takes it.
thread_local char complaint[FFM2_MODEL_FAULT_BYTES];

bool stop(ffm2_model &model, const char *fault)
{
    (void)std::snprintf(model.fault, sizeof model.fault, "%s%s%s", fault,
                        complaint[0] != '\0' ? ": " : "", complaint);
    complaint[0] = '\0';
    return false;
}

bool turn_clock(ffm2_model *base, ffm2_pins *pins)
{
    auto &model = *static_cast<model_base *>(base);

    if (model.fault[0] != '\0') {
        return false;
    }
    try {
        model.drive(*pins);
        record(model, *pins, false);
        model.raise_clock();
        record(model, *pins, true);
    } catch (const std::bad_alloc &) {
        return stop(model, "out of memory");
    } catch (const fatal_error &error) {
        return stop(model, error.what());
    }
    model.recorded_cycles += pins->record ? 1 : 0;
    return !model.context.gotFinish() || stop(model, stopped_by_rtl);
}

void delete_model(ffm2_model *base)
{
    delete static_cast<model_base *>(base);
}

} // namespace

model_base::model_base() : ffm2_model{turn_clock, delete_model, ""}
{
    context.threads(1); // or Verilator starts a pool
    context.fatalOnError(false);
}

model_base::~model_base() = default;

ffm2_model *create_with(model_base *(*construct)(), ffm2_waveform_sink *sink)
{
    try {
        std::unique_ptr<model_base> model(construct());

        if (sink != nullptr) {
            start_waveform(*model, sink);
        }
        return model.release();
    } catch (const std::exception &) {
        return nullptr;
    }
}

} // namespace ffm2

// Standard output is the host's, and may be its key file or a connection. So this keeps the place
// of a stop for the error message, and drops the rest.
// NOLINTNEXTLINE(cert-dcl50-cpp): Verilator calls it as printf()
void ffm2_rtl_print(const char *format, ...)
{
    char text[FFM2_MODEL_FAULT_BYTES];
    va_list arguments;

    va_start(arguments, format);
    (void)std::vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);

    const char *marker = std::strstr(text, "Verilog $finish") != nullptr ? "- " : "%Error: ";
    const char *place = std::strstr(text, marker);

    if (place != nullptr && ffm2::complaint[0] == '\0') {
        place += std::strlen(marker);
        (void)std::snprintf(ffm2::complaint, sizeof ffm2::complaint, "%.*s",
                            static_cast<int>(std::strcspn(place, "\n")), place);
    }
}
