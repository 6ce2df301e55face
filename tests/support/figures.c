#include "tests/support/figures.h"

#include <inttypes.h>
#include <string.h>

#include "tests/support/main.h"

/* Of the first official vector: key generation, encapsulation and decapsulation. The target is a
 * core of the simulator, or the fast core with a folded image or with none. */
static const struct {
    const char *set;
    const char *target;
    cost costs[3];
} figures[] = {
    {"SIKEp434", "fast", {{28400, 203467, 1240}, {51842, 384330, 1912}, {55658, 437958, 2092}}},
    {"SIKEp503", "fast", {{33672, 243473, 1368}, {61443, 455421, 2140}, {65707, 519742, 2320}}},
    {"SIKEp610", "fast", {{41940, 302985, 1648}, {77288, 574083, 2584}, {82094, 650956, 2736}}},
    {"SIKEp751", "fast", {{53591, 394767, 1924}, {96965, 717265, 3072}, {104061, 818228, 3180}}},
    {"SIKEp434_compressed",
     "fast",
     {{71293, 753123, 909440}, {92072, 902846, 754924}, {60646, 552735, 218368}}},
    {"SIKEp751_compressed",
     "fast",
     {{128614, 1552469, 2567840}, {170457, 1803039, 2041004}, {113259, 1038701, 454268}}},
    {"SIDHp751", "fast", {{48722, 360883, 1824}, {108930, 852168, 3476}, {48943, 423341, 2044}}},
    {"SIKEp434", "wide", {{30269, 101611, 1284}, {55830, 174447, 1964}, {59766, 238298, 2144}}},
    {"SIKEp503", "wide", {{35376, 124894, 1424}, {64594, 210118, 2192}, {69954, 286347, 2364}}},
    {"SIKEp610", "wide", {{44710, 163515, 1720}, {77867, 270737, 2600}, {88335, 360784, 2824}}},
    {"SIKEp751", "wide", {{57503, 217457, 2064}, {98025, 338263, 3096}, {112167, 460075, 3316}}},
    {"SIDHp434", "wide", {{27937, 91407, 1236}, {62098, 248538, 2308}, {28315, 138660, 1376}}},
    {"SIKEp434", "paper", {{28400, 655773, 1240}}},
    {"SIKEp503", "paper", {{33672, 778056, 1368}}},
    {"SIKEp610", "paper", {{41940, 968961, 1648}}},
    {"SIKEp751",
     "paper",
     {{53591, 1240084, 1924}, {96965, 2245682, 3072}, {104061, 2421134, 3180}}},
    {"SIKEp434", "folded", {{35277, 322287, 1184}, {58625, 591222, 1884}, {62028, 603985, 2064}}},
    {"SIKEp503", "folded", {{41789, 382868, 1300}, {69255, 699112, 2100}, {73426, 715921, 2268}}},
    {"SIKEp610", "folded", {{51669, 474659, 1512}, {86753, 871439, 2512}, {91481, 890926, 2652}}},
    {"SIKEp751",
     "folded",
     {{65843, 601074, 1748}, {108649, 1093329, 2944}, {115590, 1121847, 3068}}},
    {"SIDHp434", "folded", {{32834, 318116, 1168}, {64471, 608190, 2196}, {25773, 273413, 1364}}},
    {"SIKEp434",
     "played",
     {{28331, 225837, 124672}, {51842, 429729, 174880}, {55232, 493569, 185984}}},
};

/* So a gain has to be entered too, here and in docs/. */
void expect_figure(const char *what, uint64_t measured, uint64_t figure)
{
    ck_assert_msg(20 * measured >= 19 * figure && 20 * measured <= 21 * figure,
                  "%" PRIu64 " %s, and the figure is %" PRIu64, measured, what, figure);
}

void expect_cost(const char *set, const char *target, size_t operation, cost measured)
{
    for (size_t k = 0; k < sizeof figures / sizeof *figures; k++) {
        if (strcmp(figures[k].set, set) == 0 && strcmp(figures[k].target, target) == 0) {
            expect_figure("products", measured.products, figures[k].costs[operation].products);
            expect_figure("cycles", measured.cycles, figures[k].costs[operation].cycles);
            expect_figure("bytes", measured.bytes, figures[k].costs[operation].bytes);
            return;
        }
    }
    ck_abort_msg("%s has no figures for %s, %s", __FILE__, set, target);
}
