#include "tests/coprocessor/script.h"

#include <stdlib.h>
#include <string.h>

#include <check.h>

script *script_new(const ffm2_model_type *type)
{
    script *self = calloc(1, sizeof *self);

    ck_assert_ptr_nonnull(self);
    self->type = type;
    mpz_init(self->p);
    mpz_ui_pow_ui(self->p, 3, type->prime.exp_three);
    mpz_mul_2exp(self->p, self->p, type->prime.exp_two);
    mpz_mul_ui(self->p, self->p, type->prime.f);
    (type->prime.sign < 0 ? mpz_sub_ui : mpz_add_ui)(self->p, self->p, 1);
    self->number_words = (mpz_sizeinbase(self->p, 2) + 31) / 32;
    for (size_t i = 0; i < FFM2_DEVICE_REGISTERS; i++) {
        mpz_inits(self->registers[i][0], self->registers[i][1], NULL);
    }
    return self;
}

void script_free(script *self)
{
    for (size_t i = 0; i < FFM2_DEVICE_REGISTERS; i++) {
        mpz_clears(self->registers[i][0], self->registers[i][1], NULL);
    }
    mpz_clear(self->p);
    free(self);
}

static uint32_t *extend(uint32_t *words, size_t *count, size_t added)
{
    if (*count + added > SCRIPT_WORDS) {
        ck_abort_msg("the script is too long");
    }
    *count += added;
    return words + *count - added;
}

static void append_element(const script *self, uint32_t *words, size_t *count, unsigned name)
{
    for (size_t part = 0; part < 2; part++) {
        mpz_export(extend(words, count, self->number_words), NULL, -1, sizeof *words, 0, 0,
                   self->registers[name][part]);
    }
}

static void expect(script *self, const uint32_t *words, size_t count)
{
    memcpy(extend(self->replies, &self->reply_count, count), words, count * sizeof *words);
}

static void expect_identity(script *self)
{
    const ffm2_model_type *type = self->type;
    const uint32_t identity[] = {
        0x324D4646,
        1,
        type->core,
        128,
        type->prime.f,
        type->prime.exp_two,
        type->prime.exp_three,
        (uint32_t)type->prime.sign,
    };

    expect(self, identity, sizeof identity / sizeof *identity);
}

static void compute(script *self, ffm2_opcode command, mpz_t *d, mpz_t *a, mpz_t *b)
{
    mpz_t result[2];

    mpz_inits(result[0], result[1], NULL);
    if (command == FFM2_OP_ADD || command == FFM2_OP_SUB) {
        for (size_t part = 0; part < 2; part++) {
            (command == FFM2_OP_ADD ? mpz_add : mpz_sub)(result[part], a[part], b[part]);
        }
    } else if (command == FFM2_OP_CONJUGATE) {
        mpz_set(result[0], a[0]);
        mpz_neg(result[1], a[1]);
    } else if (command == FFM2_OP_INVERT) {
        if (mpz_sgn(a[0]) != 0) {
            mpz_invert(result[0], a[0], self->p);
        }
    } else {
        mpz_mul(result[0], a[0], b[0]);
    }
    if (command == FFM2_OP_MUL_PARTS) {
        mpz_mul(result[1], a[1], b[1]);
    } else if (command == FFM2_OP_MUL || command == FFM2_OP_SQR) {
        mpz_submul(result[0], a[1], b[1]);
        mpz_mul(result[1], a[0], b[1]);
        mpz_addmul(result[1], a[1], b[0]);
    }
    mpz_mod(d[0], result[0], self->p);
    mpz_mod(d[1], result[1], self->p);
    mpz_clears(result[0], result[1], NULL);
}

static void wipe(script *self)
{
    for (size_t i = 0; i < FFM2_DEVICE_REGISTERS; i++) {
        mpz_set_ui(self->registers[i][0], 0);
        mpz_set_ui(self->registers[i][1], 0);
    }
    self->products = 0;
}

void script_send(script *self, ffm2_opcode command, unsigned d, unsigned a, unsigned b)
{
    *extend(self->commands, &self->command_count, 1) = ffm2_command_word(command, d, a, b);
    self->products += ffm2_products_of(command);

    switch (command) {
    case FFM2_OP_IDENTIFY:
        expect_identity(self);
        break;
    case FFM2_OP_COUNTERS:
        expect(self, (const uint32_t[]){0, self->products}, FFM2_COUNTER_WORDS);
        self->is_cycle_count[self->reply_count - FFM2_COUNTER_WORDS] = true;
        break;
    case FFM2_OP_WIPE:
        wipe(self);
        break;
    case FFM2_OP_STORE:
        append_element(self, self->replies, &self->reply_count, a);
        break;
    case FFM2_OP_SWAP:
        for (size_t part = 0; part < 2 && d % 2 == 1; part++) {
            mpz_swap(self->registers[a][part], self->registers[b][part]);
        }
        break;
    case FFM2_OP_ADD:
    case FFM2_OP_SUB:
    case FFM2_OP_CONJUGATE:
    case FFM2_OP_MUL:
    case FFM2_OP_SQR:
    case FFM2_OP_MUL_PARTS:
    case FFM2_OP_MUL_REAL:
    case FFM2_OP_INVERT:
        compute(self, command, self->registers[d], self->registers[a],
                self->registers[command == FFM2_OP_SQR ? a : b]);
        break;
    default:
        break;
    }
}

/* Sends what the register has been set to. */
static void send_load(script *self, unsigned d)
{
    script_send(self, FFM2_OP_LOAD, d, 0, 0);
    append_element(self, self->commands, &self->command_count, d);
}

static void set_edge(mpz_t number, const mpz_t p, unsigned edge)
{
    if (edge < 2) {
        mpz_set_ui(number, edge);
    } else if (edge < 4) {
        mpz_sub_ui(number, p, edge - 1);
    } else if (edge == 6) {
        mpz_ui_pow_ui(number, 2, mpz_sizeinbase(p, 2) - 1);
    } else {
        (edge == 4 ? mpz_fdiv_q_2exp : mpz_cdiv_q_2exp)(number, p, 1);
    }
}

void script_load_edges(script *self, unsigned d, unsigned real, unsigned imaginary)
{
    set_edge(self->registers[d][0], self->p, real);
    set_edge(self->registers[d][1], self->p, imaginary);
    send_load(self, d);
}

/* -x - i and x^2 - x i, where x is the square root of p, rounded down. */
void script_load_largest_zero(script *self, unsigned d)
{
    mpz_t *a = self->registers[d];
    mpz_t *b = self->registers[d + 1];

    mpz_sqrt(b[0], self->p);
    mpz_sub(a[0], self->p, b[0]);
    mpz_sub_ui(a[1], self->p, 1);
    mpz_mul(b[0], b[0], b[0]);
    mpz_set(b[1], a[0]);
    send_load(self, d);
    send_load(self, d + 1);
}

void script_load_random(script *self, unsigned d, gmp_randstate_t random)
{
    for (size_t part = 0; part < 2; part++) {
        mpz_ptr number = self->registers[d][part];

        /* Long runs of ones and zeros carry far. */
        (gmp_urandomb_ui(random, 1) ? mpz_urandomb : mpz_rrandomb)(number, random,
                                                                   mpz_sizeinbase(self->p, 2));
        mpz_mod(number, number, self->p);
    }
    send_load(self, d);
}

void script_add_random(script *self, unsigned registers, unsigned count, unsigned long order_seed,
                       unsigned long data_seed)
{
    static const ffm2_opcode mix[] = {
        FFM2_OP_ADD,       FFM2_OP_ADD,      FFM2_OP_SUB,  FFM2_OP_SUB,   FFM2_OP_CONJUGATE,
        FFM2_OP_SWAP,      FFM2_OP_SWAP,     FFM2_OP_MUL,  FFM2_OP_MUL,   FFM2_OP_SQR,
        FFM2_OP_MUL_PARTS, FFM2_OP_MUL_REAL, FFM2_OP_LOAD, FFM2_OP_STORE, FFM2_OP_NOP,
    };
    gmp_randstate_t order;
    gmp_randstate_t data;

    gmp_randinit_default(order);
    gmp_randinit_default(data);
    gmp_randseed_ui(order, order_seed);
    gmp_randseed_ui(data, data_seed);
    for (unsigned i = 0; i < registers; i++) {
        script_load_random(self, i, data);
    }
    for (unsigned i = 0; i < count; i++) {
        ffm2_opcode command = mix[gmp_urandomm_ui(order, sizeof mix / sizeof *mix)];
        unsigned d = (unsigned)gmp_urandomm_ui(order, registers);
        unsigned a = (unsigned)gmp_urandomm_ui(order, registers);
        unsigned b = (unsigned)gmp_urandomm_ui(order, registers);

        if (command == FFM2_OP_LOAD) {
            script_load_random(self, d, data);
        } else if (command == FFM2_OP_SWAP) {
            script_send(self, command, (unsigned)gmp_urandomb_ui(data, 1), a, b);
        } else {
            script_send(self, command, d, a, b);
        }
    }
    for (unsigned i = 0; i < registers; i++) {
        script_send(self, FFM2_OP_STORE, 0, i, 0);
    }
    gmp_randclear(order);
    gmp_randclear(data);
}
