#include "sike/formulas/compile.h"

#include "compiler/serial.h"
#include "compiler/support.h"

static void record(graph *g, formula f, tuning choice)
{
    graph_init(g, f.pool);
    f.record(g, f.subject, choice);
}

/* How well the lanes fill, or a device's pipeline, shows only in the schedule. So this and
 * compile_unrolled() try several strategies, and keep the best. */
schedule compile_grouped(formula f)
{
    schedule best = {0};

    for (unsigned percent = 100; percent <= 160; percent += 15) {
        graph g;

        record(&g, f, (tuning){true, percent});

        schedule candidate = schedule_graph(&g);

        graph_clear(&g);
        if (best.length == 0 || candidate.cost < best.cost) {
            schedule_clear(&best);
            best = candidate;
        } else {
            schedule_clear(&candidate);
        }
    }
    return best;
}

/* With no lanes to fill, the strategy with the fewest products is best. */
static schedule compile_serial(formula f)
{
    graph g;

    record(&g, f, (tuning){true, 100});

    schedule serial = schedule_serially(&g);

    graph_clear(&g);
    return serial;
}

software_program compile_for_software(formula f)
{
    schedule grouped = compile_grouped(f);

    return (software_program){grouped, compile_serial(f)};
}

void software_program_clear(software_program *program)
{
    schedule_clear(&program->grouped);
    schedule_clear(&program->serial);
}

/* A descent is one chain of products, so the more cores it leaves idle, the more it costs. */
device_program compile_unrolled(formula f, unsigned cores)
{
    unsigned step = cores == 1 ? 15 : 50;
    device_program best = {0};

    for (unsigned percent = 100; percent <= 100 + 5 * step; percent += step) {
        graph g;

        record(&g, f, (tuning){true, percent});

        device_program candidate = lower_unrolled(&g, cores);

        graph_clear(&g);
        if (best.count == 0 || (candidate.count > 0 && candidate.cycles < best.cycles)) {
            device_program_clear(&best);
            best = candidate;
        } else {
            device_program_clear(&candidate);
        }
    }
    require(best.count > 0, "a program needs more registers than a device has");
    return best;
}

/* A small device computes one product at a time, so the strategy with the fewest is best. */
device_program compile_folded(formula f)
{
    graph g;

    record(&g, f, (tuning){false, 100});

    device_program folded = lower_by_turns(&g);

    graph_clear(&g);
    return folded;
}
