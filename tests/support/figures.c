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
    {"SIKEp434", "small", {{35277, 371803, 1188}, {58625, 686983, 2368}, {62028, 699732, 2428}}},
    {"SIKEp503", "small", {{41789, 443345, 1300}, {69255, 813169, 2648}, {73426, 830952, 2680}}},
    {"SIKEp610", "small", {{51669, 551455, 1516}, {86753, 1011458, 3188}, {91481, 1034103, 3160}}},
    {"SIKEp751",
     "small",
     {{65843, 695460, 1748}, {108649, 1271584, 3748}, {115590, 1301064, 3672}}},
    {"SIDHp434", "small", {{32834, 365143, 1168}, {64471, 706392, 2448}, {25773, 321871, 1608}}},
    {"SIKEp434",
     "played",
     {{30668, 292268, 123680}, {54007, 460240, 182816}, {58720, 586080, 190944}}},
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
