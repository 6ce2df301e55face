#include "sike/formulas/walk.h"

#include "compiler/support.h"

enum {
    MOST_BLOCK = 16,
    /* In a block, the seats of the points that catch up. The highest point's comes next. */
    CATCHING_UP = 2,
    NO_SEAT = MAX_HEIGHT
};

typedef struct kept_point {
    point point;
    unsigned height;
    unsigned seat; /* its place between turns */
} kept_point;

typedef struct walker {
    const walk *w;
    graph *g;
    strategy plan;
    const uint8_t *descents; /* that are left of a prescribed one */
    value zero;
    curve e;
    /* The caller's points, and then the specification's deque. The last is the next kernel, or on
     * its way down to it. */
    kept_point kept[MAX_HEIGHT];
    unsigned count;
    unsigned point_count;
    /* So many of the first have yet to go through the last block's isogenies. */
    unsigned lagging;
    isogeny block[MOST_BLOCK];
    /* How much more of a descent this turn's images can fill, in hundredths of a step. */
    unsigned filling;
    place curve_homes[2];
    place block_homes[MOST_BLOCK][3];
    point_place seats[MAX_HEIGHT];
} walker;

/* A GF(p^2) product takes three in GF(p), and a square two. */
static step_costs costs_of(const walk *w)
{
    unsigned descent = w->prime == 2 ? 8 * 3 + 4 * 2 : 7 * 3 + 5 * 2;
    unsigned image = w->prime == 2 ? 6 * 3 + 2 * 2 : 4 * 3 + 2 * 2;

    return (step_costs){descent * w->choice.descent_percent, image * 100, w->choice.block};
}

static kept_point *last_of(walker *self)
{
    return &self->kept[self->count - 1];
}

/* The next turn starts with the last point. */
static void end_walk_turn(walker *self)
{
    carry(&self->curve_homes[0], self->e.plus);
    carry(&self->curve_homes[1], self->w->prime == 2 ? self->e.four_c : self->e.minus);
    for (const kept_point *k = self->kept; k < self->kept + self->count; k++) {
        if (k->seat != NO_SEAT) {
            carry_point(&self->seats[k->seat], k->point);
        }
        if (k->point.x.id != last_of(self)->point.x.id) {
            let_wait(k->point.x);
            let_wait(k->point.z);
        }
    }
    end_turn(self->g);
    self->filling = 0;
}

/* By a copy, in a turn of nothing but copies. */
static void change_seat(walker *self, kept_point *k, unsigned seat)
{
    if (k->seat != seat) {
        k->point.x = add(k->point.x, self->zero);
        k->point.z = add(k->point.z, self->zero);
        k->seat = seat;
    }
}

/* Seats the points from `first` on behind those that catch up, and so many from `lagger` on in the
 * seats of those. All others leave theirs. */
static void seat_points(walker *self, unsigned first, unsigned lagger, unsigned count)
{
    end_walk_turn(self);
    for (unsigned k = 0; k < first; k++) {
        change_seat(self, &self->kept[k], NO_SEAT);
    }
    for (unsigned k = first; k < self->count; k++) {
        change_seat(self, &self->kept[k], CATCHING_UP + k - first);
    }
    for (unsigned k = 0; k < count; k++) {
        change_seat(self, &self->kept[lagger + k], k);
    }
    end_walk_turn(self);
}

/* Starts a turn in which the last few of the lagging points catch up. */
static void catch_up(walker *self, unsigned first_seated, unsigned count)
{
    self->lagging -= count;
    seat_points(self, first_seated, self->lagging, count);
    for (unsigned step = 0; step < self->w->choice.block; step++) {
        for (kept_point *k = &self->kept[self->lagging]; k < &self->kept[self->lagging + count];
             k++) {
            k->point = isogeny_evaluate(&self->block[step], k->point);
        }
    }
}

/* Starts the turn for the next block's worth of a descent, with its share of the lagging points. */
static void fill_descent(walker *self, unsigned first_seated)
{
    unsigned block = self->w->choice.block;
    unsigned turns = last_of(self)->height / block;

    while (self->lagging > CATCHING_UP * turns) {
        catch_up(self, first_seated, CATCHING_UP);
    }

    unsigned count = (self->lagging + turns - 1) / turns;

    catch_up(self, first_seated, count);
    self->filling = count > 0 ? 100 * block : 0;
}

/* The specification's Algorithms 4 and 7, xDBLe and xTPLe. */
static void descend(walker *self, unsigned height)
{
    unsigned block = self->w->choice.block;
    unsigned prime = self->w->prime;

    for (kept_point *last = last_of(self); last->height > height; last->height--) {
        if (self->lagging > 0 && last->height % block == 0 && last->height > block) {
            fill_descent(self, self->count - 1);
        }

        bool is_filled = self->filling >= 100;

        self->filling -= is_filled ? 100 : 0;
        for (unsigned k = 0; k < (prime == 2 ? 2 : 1); k++) {
            if (!is_filled) {
                end_walk_turn(self);
            }
            last->point = point_multiple(self->e, last->point, prime, 1);
        }
    }
}

/* Keeps multiples of the last point until one is no higher than `goal`. */
static void go_down(walker *self, unsigned step, unsigned goal)
{
    const walk *w = self->w;
    unsigned steps = step_count(w->prime, w->exponent);

    while (last_of(self)->height > goal) {
        kept_point multiple = *last_of(self);
        unsigned n = multiple.height;
        unsigned m = step == 0 ? self->plan.at_start[n] : self->plan.later[n];

        if (self->descents != NULL) {
            require(*self->descents > 0 && *self->descents < n, "a strategy does not fit its walk");
            m = n - *self->descents++;
        }
        multiple.height = descent_start(step == 0 ? w->comb : NULL, steps, costs_of(w), n, m);
        if (multiple.height != n) {
            end_walk_turn(self);
            multiple.point =
                comb_multiple(w->comb, self->g, (steps - multiple.height) / HEIGHTS_PER_WINDOW);
        }
        multiple.seat++;
        self->kept[self->count++] = multiple;
        descend(self, m);
    }
}

unsigned step_count(unsigned prime, unsigned exponent)
{
    return prime == 2 ? (exponent + 1) / 2 : exponent;
}

unsigned step_degree(unsigned prime, unsigned exponent, unsigned step)
{
    if (prime == 3) {
        return 3;
    }
    return step == 0 && exponent % 2 == 1 ? 2 : 4;
}

static isogeny take_step(walker *self, unsigned step)
{
    const walk *w = self->w;
    point kernel = self->kept[--self->count].point;
    unsigned degree = step_degree(w->prime, w->exponent, step);

    if (step == 0 && w->has_kernel != NULL) {
        *w->has_kernel = is_kernel(self->e, kernel, degree);
    }

    isogeny phi = isogeny_with_kernel(kernel, degree);

    for (unsigned k = self->count; k-- > 0;) {
        self->kept[k].height--;
        if (self->kept[k].seat != NO_SEAT) {
            self->kept[k].point = isogeny_evaluate(&phi, self->kept[k].point);
        }
    }
    if (w->visit != NULL) {
        w->visit(&(walk_step){step, &phi, self->kept->point});
    }
    self->e = phi.codomain;
    return phi;
}

/* Every point goes through the isogeny at once, and so fills the start of the next descent. */
static void take_single_step(walker *self, unsigned step)
{
    const walk *w = self->w;

    go_down(self, step, 1);
    end_walk_turn(self);
    if (step == 0 && w->meeting != NULL) {
        *w->meeting = *w->meeting > self->g->turn ? *w->meeting : self->g->turn;
        go_back(self->g, *w->meeting);
    } else if (step == 0) {
        /* Any other strand would make each step a turn of its own kind. */
        go_on(self->g);
    }
    take_step(self, step);
    /* Two walks that overlap fill each other's gaps, and must end their turns together. */
    self->filling = w->choice.fill_percent *
                    (w->meeting != NULL ? self->count - self->point_count : self->count);
}

/* Of the points outside the block, only the one that is needed next keeps up. */
static void take_block(walker *self, unsigned first_step)
{
    unsigned block = self->w->choice.block;

    self->filling = 0;
    seat_points(self, self->count - 1, 0, 0);
    go_down(self, first_step, block);

    unsigned outside = self->count - 1;

    fill_descent(self, outside);
    go_down(self, first_step, 1);
    seat_points(self, outside, outside - 1, outside > 0);
    for (unsigned k = 0; k < block; k++) {
        self->filling = 100 * block;
        go_down(self, first_step + k, 1);
        self->block[k] = take_step(self, first_step + k);
        carry(&self->block_homes[k][0], self->block[k].sum);
        carry(&self->block_homes[k][1], self->block[k].difference);
        if (self->w->prime == 2) {
            carry(&self->block_homes[k][2], self->block[k].four_zz);
        }
    }
    self->lagging = outside - (outside > 0);
}

/* The specification's Algorithms 19 and 20, 2_e_iso and 3_e_iso. */
curve walk_isogeny(const walk *w, curve domain, point kernel, point *points, unsigned point_count)
{
    unsigned steps = step_count(w->prime, w->exponent);
    unsigned block = w->choice.block;
    unsigned single_steps = block == 1 ? steps : (steps - 1) % block + 1;
    walker self = {.w = w,
                   .g = kernel.x.graph,
                   .descents = w->descents,
                   .e = domain,
                   .point_count = point_count};

    require(block <= MOST_BLOCK, "a block is too long");
    self.zero = integer(self.g, 0);
    for (; self.count <= point_count; self.count++) {
        self.kept[self.count] =
            (kept_point){self.count < point_count ? points[self.count] : kernel, steps, self.count};
    }
    strategy_optimize(&self.plan, steps, costs_of(w), w->meeting == NULL ? w->comb : NULL);
    for (unsigned step = 0; step < steps; step += step < single_steps ? 1 : block) {
        (step < single_steps ? take_single_step : take_block)(&self, step);
    }
    while (self.lagging > 0) {
        catch_up(&self, self.count, self.lagging < CATCHING_UP ? self.lagging : CATCHING_UP);
    }
    end_walk_turn(&self);
    for (unsigned k = 0; k < point_count; k++) {
        points[k] = self.kept[k].point;
    }
    return self.e;
}
