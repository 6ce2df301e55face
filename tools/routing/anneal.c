// anneal SEED SWEEPS: improves a placement by simulated annealing, with weights on the wires that
// follow a timing analysis. It reads the problem that problem.py writes, and prints each piece's
// column, row and slot.
#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    FAMILIES = 3,
    SLOTS = 4,
    LONGEST_MOVE = 64,
    NONE = -1
};

// A slice, a DSP block or a tile of block RAM. A hole in the grid has x = NONE.
typedef struct {
    int x, y, has_memory, slots[SLOTS];
} site;

typedef struct {
    int columns, rows;
    site *sites;
} grid;

// What moves as one. A whole piece has its site to itself, and may be tied to the piece in the
// next row. Pieces share a site only if their nonzero controls, and writes, are equal.
typedef struct {
    int family, column, row, slot, is_whole, is_tied, needs_memory, control, write;
} piece;

// Times are picoseconds. Cells come in an order in which no path leads backwards.
typedef struct {
    int piece;
    float launch, arrival, remaining;
} cell;

// Wires come in the order of their sinks. A dedicated wire takes no time beyond its `delay`.
typedef struct {
    int source, sink, is_end, is_dedicated;
    float delay, base, urgency;
} wire;

typedef struct {
    int other, wire;
    float weight;
} spring;

typedef struct {
    short x, y;
    unsigned moved_in;
} spot;

static grid grids[FAMILIES];
static piece *pieces;
static spot *spots;
static cell *cells;
static wire *wires;
static spring *springs;
static int *first_spring;
static int piece_count, cell_count, wire_count;
static uint64_t random_state;
static unsigned move_number;
static float temperature;

static _Noreturn void fail(const char *cause)
{
    (void)fprintf(stderr, "anneal: %s\n", cause);
    exit(1);
}

static void *allocate(int count, size_t size)
{
    void *memory = calloc((size_t)count + 1, size);

    if (memory == NULL) {
        fail("out of memory");
    }
    return memory;
}

static int read_number(int least, int limit)
{
    char word[16], *end;

    if (scanf("%15s", word) != 1) {
        fail("the problem ends early");
    }
    long number = strtol(word, &end, 10);
    if (*end != '\0' || number < least || number >= limit) {
        fail("the problem has a number that is out of range");
    }
    return (int)number;
}

static int below(int limit)
{
    random_state = random_state * 6364136223846793005U + 1442695040888963407U;
    return (int)(((random_state >> 32) * (uint64_t)limit) >> 32);
}

static site *site_at(int family, int column, int row)
{
    const grid *g = &grids[family];

    if (column < 0 || column >= g->columns || row < 0 || row >= g->rows) {
        return NULL;
    }
    site *s = &g->sites[column * g->rows + row];
    return s->x == NONE ? NULL : s;
}

// A row of tiles takes a signal twice as long as a column.
static int distance(spot a, spot b)
{
    return abs(a.x - b.x) + 2 * abs(a.y - b.y);
}

static int length(const wire *w)
{
    return distance(spots[cells[w->source].piece], spots[cells[w->sink].piece]);
}

static float wire_time(const wire *w)
{
    int d = length(w);

    // Short wires are slower for their length.
    return w->delay + (w->is_dedicated ? 0 : (float)(400 + 12 * d + 12 * (d < 20 ? d : 20)));
}

static float longest_path(void)
{
    float longest = 1;

    for (int i = 0; i < cell_count; i++) {
        cells[i].arrival = cells[i].launch;
        cells[i].remaining = -INFINITY;
    }
    for (const wire *w = wires; w < wires + wire_count; w++) {
        if (!w->is_end) {
            cells[w->sink].arrival =
                fmaxf(cells[w->sink].arrival, cells[w->source].arrival + wire_time(w));
        }
    }
    for (const wire *w = wires; w < wires + wire_count; w++) {
        if (w->is_end) {
            cells[w->source].remaining = fmaxf(cells[w->source].remaining, wire_time(w));
            longest = fmaxf(longest, cells[w->source].arrival + wire_time(w));
        }
    }
    for (int i = wire_count - 1; i >= 0; i--) {
        const wire *w = &wires[i];

        if (!w->is_end) {
            cells[w->source].remaining =
                fmaxf(cells[w->source].remaining, wire_time(w) + cells[w->sink].remaining);
        }
    }
    return longest;
}

// Urgency fades slowly, or a path that was mended would at once be let go again.
static void reweigh(float longest)
{
    for (wire *w = wires; w < wires + wire_count; w++) {
        float path =
            cells[w->source].arrival + wire_time(w) + (w->is_end ? 0 : cells[w->sink].remaining);
        float excess = fmaxf(0, (path / longest - 0.7F) / 0.3F);

        w->urgency = 0.98F * w->urgency + 1e-6F + 1.5F * excess * excess * excess * excess;
    }
    for (spring *s = springs; s < springs + first_spring[piece_count]; s++) {
        s->weight = wires[s->wire].base + wires[s->wire].urgency;
    }
}

static float tension(const int *moved, int count)
{
    float sum = 0;

    for (int i = 0; i < count; i++) {
        spot here = spots[moved[i]];

        for (int k = first_spring[moved[i]]; k < first_spring[moved[i] + 1]; k++) {
            spot there = spots[springs[k].other];

            // A spring between two moved pieces is met twice.
            sum += springs[k].weight * (float)distance(here, there) *
                   (there.moved_in == move_number ? 0.5F : 1);
        }
    }
    return sum;
}

typedef struct {
    int count, pieces[2 * LONGEST_MOVE * SLOTS];
    struct {
        int column, row, slot;
    } to[2 * LONGEST_MOVE * SLOTS];
} move;

static void add(move *m, int p, int column, int row, int slot)
{
    m->pieces[m->count] = p;
    m->to[m->count].column = column;
    m->to[m->count].row = row;
    m->to[m->count++].slot = slot;
}

static void set_spot(int p, int column, int row)
{
    const site *s = site_at(pieces[p].family, column, row);

    spots[p].x = (short)s->x;
    spots[p].y = (short)s->y;
}

static void put(int p, int column, int row, int slot)
{
    pieces[p].column = column;
    pieces[p].row = row;
    pieces[p].slot = slot;
    site_at(pieces[p].family, column, row)->slots[slot] = p;
    set_spot(p, column, row);
}

static void try_move(const move *m)
{
    move_number++;
    for (int i = 0; i < m->count; i++) {
        spots[m->pieces[i]].moved_in = move_number;
    }
    float before = tension(m->pieces, m->count);
    for (int i = 0; i < m->count; i++) {
        set_spot(m->pieces[i], m->to[i].column, m->to[i].row);
    }
    float rise = tension(m->pieces, m->count) - before;
    bool is_taken = rise <= 0 || (rise < 12 * temperature &&
                                  (float)below(1 << 24) < expf(-rise / temperature) * (1 << 24));

    for (int i = 0; i < m->count; i++) {
        const piece *p = &pieces[m->pieces[i]];

        if (is_taken) {
            site_at(p->family, p->column, p->row)->slots[p->slot] = NONE;
        } else {
            set_spot(m->pieces[i], p->column, p->row);
        }
    }
    for (int i = 0; is_taken && i < m->count; i++) {
        put(m->pieces[i], m->to[i].column, m->to[i].row, m->to[i].slot);
    }
}

static bool clash(int a, int b)
{
    return a != 0 && b != 0 && a != b;
}

// Whether the piece can take the place of what is in the slot.
static bool fits(const piece *p, const site *s, int slot)
{
    if (s == NULL || p->needs_memory > s->has_memory) {
        return false;
    }
    for (int k = 0; k < SLOTS; k++) {
        if (s->slots[k] == NONE) {
            continue;
        }
        const piece *q = &pieces[s->slots[k]];
        if (p->is_whole || q->is_whole ||
            (k != slot && (clash(p->control, q->control) || clash(p->write, q->write)))) {
            return false;
        }
    }
    return true;
}

static void swap_pieces(int index, int column, int row)
{
    const piece *p = &pieces[index];
    const site *from = site_at(p->family, p->column, p->row), *to = site_at(p->family, column, row);
    int slot = below(SLOTS);
    move m;

    if (to == from || !fits(p, to, slot)) {
        return;
    }
    m.count = 0;
    add(&m, index, column, row, slot);
    if (to->slots[slot] != NONE) {
        if (!fits(&pieces[to->slots[slot]], from, p->slot)) {
            return;
        }
        add(&m, to->slots[slot], p->column, p->row, p->slot);
    }
    try_move(&m);
}

static bool is_tied(int family, int column, int row)
{
    const site *s = site_at(family, column, row);

    return s != NULL && s->slots[0] != NONE && pieces[s->slots[0]].is_tied;
}

// Adds the contents of `count` sites of a column, if they can go to the other place.
static bool add_run(move *m, int family, int column, int row, int count, int to_column, int to_row)
{
    for (int i = 0; i < count; i++) {
        const site *from = site_at(family, column, row + i);
        const site *to = site_at(family, to_column, to_row + i);

        if (from == NULL || to == NULL) {
            return false;
        }
        for (int k = 0; k < SLOTS; k++) {
            if (from->slots[k] != NONE) {
                if (pieces[from->slots[k]].needs_memory > to->has_memory) {
                    return false;
                }
                add(m, from->slots[k], to_column, to_row + i, k);
            }
        }
    }
    return true;
}

// Exchanges two runs of sites, each grown until it cuts no chain. Runs that would overlap become
// neighbours instead, so that a chain can slide along its column.
static void swap_runs(const piece *p, int column, int row)
{
    int f = p->family, shift = row - p->row, low = p->row, end = p->row + 1;
    move m;

    m.count = 0;
    while (is_tied(f, p->column, low - 1)) {
        low--;
    }
    while (is_tied(f, p->column, end - 1)) {
        end++;
    }
    if (column == p->column && abs(shift) < end - low) {
        int middle = shift < 0 ? low : end;

        *(shift < 0 ? &low : &end) += shift;
        while (is_tied(f, column, low - 1)) {
            low--;
        }
        while (is_tied(f, column, end - 1)) {
            end++;
        }
        if (shift != 0 && end - low <= LONGEST_MOVE &&
            add_run(&m, f, column, low, middle - low, column, low + end - middle) &&
            add_run(&m, f, column, middle, end - middle, column, low)) {
            try_move(&m);
        }
        return;
    }
    while (is_tied(f, p->column, low - 1) || is_tied(f, column, low - 1 + shift)) {
        low--;
    }
    while (is_tied(f, p->column, end - 1) || is_tied(f, column, end - 1 + shift)) {
        end++;
    }
    if (end - low <= LONGEST_MOVE && (column != p->column || abs(shift) >= end - low) &&
        add_run(&m, f, p->column, low, end - low, column, low + shift) &&
        add_run(&m, f, column, low + shift, end - low, p->column, low)) {
        try_move(&m);
    }
}

static void sweep(void)
{
    for (int i = 0; i < piece_count; i++) {
        const piece *p = &pieces[i];
        // A chain is tried for each of its pieces, and a block has few pieces for its many wires.
        int tries = p->family != 0 ? 4 : p->is_whole ? 1 : 8;

        while (tries-- > 0) {
            int reach = 1 << below(p->family == 0 ? 6 : 5);
            int across = p->family == 0 ? 2 * reach : 1 + reach / 8;
            int column = p->column + below(2 * across + 1) - across;
            int row = p->row + below(2 * reach + 1) - reach;

            if (p->is_whole || below(32) == 0) {
                swap_runs(p, column, row);
            } else {
                swap_pieces(i, column, row);
            }
        }
    }
}

static bool settle_at(int first, int count, int column, int row)
{
    for (int slot = 0; slot < (pieces[first].is_whole ? 1 : SLOTS); slot++) {
        int free_rows = 0;

        for (; free_rows < count; free_rows++) {
            const site *s = site_at(pieces[first].family, column, row + free_rows);

            if (!fits(&pieces[first + free_rows], s, slot) || s->slots[slot] != NONE) {
                break;
            }
        }
        if (free_rows == count) {
            for (int i = 0; i < count; i++) {
                put(first + i, column, row + i, slot);
            }
            return true;
        }
    }
    return false;
}

// Puts a piece, and those tied to it, in the free place nearest to where it was given.
static void settle(int first, int count)
{
    const piece *p = &pieces[first];

    for (int radius = 0; radius < grids[p->family].columns + grids[p->family].rows; radius++) {
        for (int across = -radius; across <= radius; across++) {
            int along = radius - abs(across);

            if (settle_at(first, count, p->column + across, p->row + along) ||
                settle_at(first, count, p->column + across, p->row - along)) {
                return;
            }
        }
    }
    fail("the design does not fit");
}

enum {
    LARGE = 1 << 24
};

static void read_grid(grid *g)
{
    g->columns = read_number(0, 1024);
    g->rows = read_number(0, 1024);
    g->sites = allocate(g->columns * g->rows, sizeof(site));
    for (site *s = g->sites; s < g->sites + (ptrdiff_t)g->columns * g->rows; s++) {
        s->x = read_number(NONE, 1024);
        s->y = read_number(0, 1024);
        s->has_memory = read_number(0, 2);
        for (int k = 0; k < SLOTS; k++) {
            s->slots[k] = NONE;
        }
    }
}

static void read_pieces(void)
{
    piece_count = read_number(1, LARGE);
    pieces = allocate(piece_count, sizeof(piece));
    spots = allocate(piece_count, sizeof(spot));
    for (int i = 0, first = 0; i < piece_count; i++) {
        piece *p = &pieces[i];

        p->family = read_number(0, FAMILIES);
        p->column = read_number(0, grids[p->family].columns);
        p->row = read_number(0, grids[p->family].rows);
        p->is_whole = read_number(0, 2);
        p->is_tied = read_number(0, p->is_whole && i + 1 < piece_count ? 2 : 1);
        p->needs_memory = read_number(0, 2);
        p->control = read_number(0, LARGE);
        p->write = read_number(0, LARGE);
        if (!p->is_tied) {
            settle(first, i + 1 - first);
            first = i + 1;
        }
    }
}

static void read_netlist(void)
{
    cell_count = read_number(1, LARGE);
    cells = allocate(cell_count, sizeof(cell));
    for (cell *c = cells; c < cells + cell_count; c++) {
        c->piece = read_number(0, piece_count);
        c->launch = (float)read_number(0, LARGE);
    }
    wire_count = read_number(0, LARGE);
    wires = allocate(wire_count, sizeof(wire));
    for (wire *w = wires; w < wires + wire_count; w++) {
        w->source = read_number(0, cell_count);
        w->sink = read_number(0, cell_count);
        w->is_end = read_number(0, 2);
        w->is_dedicated = read_number(0, 2);
        w->delay = (float)read_number(-LARGE, LARGE);
        // The branches of a net share much of their way.
        w->base = 1 / sqrtf((float)read_number(1, LARGE));
    }
}

// Counts each piece's springs in the first pass, and fills them in from the end in the second.
static void make_springs(void)
{
    first_spring = allocate(piece_count, sizeof(int));
    springs = allocate(2 * wire_count, sizeof(spring));
    for (int pass = 0; pass < 2; pass++) {
        for (int i = 0; i < wire_count; i++) {
            int ends[2] = {cells[wires[i].source].piece, cells[wires[i].sink].piece};

            for (int k = 0; k < 2 && ends[0] != ends[1] && !wires[i].is_dedicated; k++) {
                if (pass == 0) {
                    first_spring[ends[k]]++;
                } else {
                    springs[--first_spring[ends[k]]] = (spring){ends[1 - k], i, 0};
                }
            }
        }
        for (int i = 0; pass == 0 && i < piece_count; i++) {
            first_spring[i + 1] += first_spring[i];
        }
    }
}

static double total_length(void)
{
    double sum = 0;

    for (const wire *w = wires; w < wires + wire_count; w++) {
        sum += (double)w->base * length(w);
    }
    return sum;
}

int main(int argc, char **argv)
{
    const float hottest = 100, coldest = 1;
    long sweeps = argc == 3 ? strtol(argv[2], NULL, 10) : 0;

    if (sweeps < 10) {
        fail("usage: anneal SEED SWEEPS, with 10 sweeps or more");
    }
    random_state = strtoull(argv[1], NULL, 10);
    for (int f = 0; f < FAMILIES; f++) {
        read_grid(&grids[f]);
    }
    read_pieces();
    read_netlist();
    make_springs();

    piece *best = allocate(piece_count, sizeof(piece));
    float shortest = INFINITY;
    for (long i = 0; i <= sweeps; i++) {
        float longest = longest_path();

        if (i % (sweeps / 10) == 0) {
            (void)fprintf(stderr, "Sweep %ld: length %.0f, longest path estimated at %.2f ns\n", i,
                          total_length(), longest / 1000);
        }
        // Earlier placements may be as fast, but their wires are longer.
        if (i >= sweeps - sweeps / 10 && longest < shortest) {
            shortest = longest;
            memcpy(best, pieces, (size_t)piece_count * sizeof(piece));
        }
        temperature = hottest * powf(coldest / hottest, (float)i / (float)sweeps);
        reweigh(longest);
        sweep();
    }
    for (const piece *p = best; p < best + piece_count; p++) {
        printf("%d %d %d\n", p->column, p->row, p->slot);
    }
    free(best);
    return fflush(stdout) == 0 ? 0 : 1;
}
