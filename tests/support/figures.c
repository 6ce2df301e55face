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
    {"SIKEp434", "fast", {{28592, 212532, 1248}, {52415, 409491, 1920}, {55940, 492705, 2104}}},
    {"SIKEp503", "fast", {{34103, 254739, 1388}, {62096, 484837, 2156}, {66387, 581741, 2324}}},
    {"SIKEp610", "fast", {{42147, 317898, 1652}, {77361, 613160, 2596}, {82412, 735413, 2732}}},
    {"SIKEp751", "fast", {{54438, 424078, 1976}, {98025, 762530, 3096}, {105375, 932451, 3224}}},
    {"SIKEp434_compressed",
     "fast",
     {{71293, 921786, 909440}, {92072, 1102681, 754924}, {60646, 662490, 218368}}},
    {"SIKEp751_compressed",
     "fast",
     {{128614, 1918498, 2567840}, {170457, 2212451, 2041004}, {113259, 1247829, 454268}}},
    {"SIDHp751", "fast", {{49149, 388072, 1864}, {110664, 968563, 3532}, {49139, 511740, 2044}}},
    {"SIKEp434", "wide", {{30872, 128098, 1296}, {55830, 225346, 1964}, {59766, 323197, 2144}}},
    {"SIKEp503", "wide", {{37025, 160612, 1456}, {67961, 266900, 2232}, {70490, 388495, 2372}}},
    {"SIKEp610", "wide", {{45767, 204385, 1740}, {85630, 339730, 2708}, {89165, 489670, 2836}}},
    {"SIKEp751", "wide", {{57503, 275096, 2064}, {102157, 436473, 3168}, {113998, 628541, 3364}}},
    {"SIDHp434", "wide", {{27937, 115804, 1236}, {62701, 335557, 2320}, {28315, 197173, 1376}}},
    {"SIKEp434", "paper", {{28592, 661594, 1248}}},
    {"SIKEp503", "paper", {{34103, 789210, 1388}}},
    {"SIKEp610", "paper", {{42147, 975974, 1652}}},
    {"SIKEp751",
     "paper",
     {{54438, 1262968, 1976}, {98025, 2274997, 3096}, {105375, 2475727, 3224}}},
    {"SIKEp434", "folded", {{35277, 389299, 1184}, {58625, 725151, 1884}, {62028, 739513, 2064}}},
    {"SIKEp503", "folded", {{41789, 463866, 1300}, {69255, 857933, 2100}, {73426, 878177, 2268}}},
    {"SIKEp610", "folded", {{51669, 575945, 1512}, {86753, 1067150, 2512}, {91481, 1090546, 2652}}},
    {"SIKEp751",
     "folded",
     {{65843, 725523, 1748}, {108649, 1340249, 2944}, {115590, 1371523, 3068}}},
    {"SIDHp434", "folded", {{32834, 384159, 1168}, {64471, 744715, 2196}, {25773, 341482, 1364}}},
    {"SIKEp434",
     "played",
     {{28331, 262581, 124672}, {51842, 485813, 174880}, {55232, 596402, 185984}}},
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
