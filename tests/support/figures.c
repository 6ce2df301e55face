#include "tests/support/figures.h"

#include <inttypes.h>
#include <string.h>

#include "tests/support/main.h"

/* Of the first official vector: key generation, encapsulation and decapsulation. The target is a
 * core of the simulator, or the fast core with the small image or with none. */
static const struct {
    const char *set;
    const char *target;
    cost costs[3];
} figures[] = {
    {"SIKEp434", "fast", {{30668, 292319, 1236}, {54007, 460377, 2672}, {58720, 586272, 2468}}},
    {"SIKEp503", "fast", {{36095, 344216, 1372}, {63737, 541398, 2972}, {68954, 693183, 2732}}},
    {"SIKEp610", "fast", {{44982, 428996, 1648}, {80107, 681322, 3556}, {86113, 863517, 3264}}},
    {"SIKEp751", "fast", {{56889, 550815, 1952}, {99711, 845723, 4164}, {108265, 1094168, 3824}}},
    {"SIKEp434_compressed",
     "fast",
     {{140200, 1220053, 10276}, {131881, 1209093, 72732}, {64996, 650377, 4680}}},
    {"SIKEp751_compressed",
     "fast",
     {{251294, 2184901, 17128}, {241008, 2232424, 200428}, {119268, 1199087, 7368}}},
    {"SIDHp434", "fast", {{28246, 270707, 1204}, {61142, 607884, 2500}, {26907, 298381, 1616}}},
    {"SIDHp751", "fast", {{51918, 503020, 1864}, {113236, 1141963, 3912}, {49775, 551403, 2456}}},
    {"SIKEp434", "wide", {{31990, 188929, 1260}, {57036, 283527, 2696}, {63441, 388026, 2504}}},
    {"SIKEp503", "wide", {{37696, 222059, 1396}, {65005, 333729, 2984}, {75851, 460585, 2800}}},
    {"SIKEp610", "wide", {{46635, 280692, 1684}, {84622, 419500, 3616}, {93058, 573506, 3328}}},
    {"SIKEp751", "wide", {{58966, 360054, 2000}, {102371, 524791, 4228}, {119379, 726911, 3940}}},
    {"SIDHp434", "wide", {{29881, 173812, 1228}, {65550, 403143, 2536}, {29713, 204596, 1628}}},
    {"SIKEp434", "paper", {{30668, 728815, 1236}}},
    {"SIKEp503", "paper", {{36095, 857705, 1372}}},
    {"SIKEp610", "paper", {{44982, 1068148, 1648}}},
    {"SIKEp751",
     "paper",
     {{56889, 1352067, 1952}, {99711, 2316177, 4164}, {108265, 2579828, 3824}}},
    {"SIKEp434", "small", {{35277, 378772, 1188}, {58625, 709609, 2368}, {62028, 719716, 2428}}},
    {"SIKEp503", "small", {{41789, 451219, 1300}, {69255, 840435, 2648}, {73426, 855083, 2680}}},
    {"SIKEp610", "small", {{51669, 560889, 1516}, {86753, 1046306, 3188}, {91481, 1064573, 3160}}},
    {"SIKEp751",
     "small",
     {{65843, 707529, 1748}, {108649, 1315459, 3748}, {115590, 1339283, 3672}}},
    {"SIDHp434", "small", {{32834, 376547, 1168}, {64471, 721941, 2448}, {25773, 333040, 1608}}},
    {"SIKEp434",
     "played",
     {{30668, 292268, 123680}, {54007, 460263, 182816}, {58720, 586080, 190944}}},
    {"SIKEp434_compressed",
     "played",
     {{140200, 1219751, 408408}, {131881, 1208859, 415296}, {64996, 650211, 215172}}},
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
