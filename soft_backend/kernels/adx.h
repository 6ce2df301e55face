/* Multi-word arithmetic in x86-64 assembly, with MULX and the two carry chains of ADX. */
#ifndef FFM2_SOFT_BACKEND_KERNELS_ADX_H
#define FFM2_SOFT_BACKEND_KERNELS_ADX_H

#include "compiler/support.h"
#include "soft_backend/layout.h"

enum {
    /* All but rsp, and rax, rbx and rdx, which a row of a product needs. */
    ADX_REGISTERS = 12
};

/* A number, as an operand for each of its words, lowest first. */
typedef struct adx_number {
    int count;
    short_text at[FFM2_MAX_WORDS + 1];
} adx_number;

/* From word `first` of what a register, which starts with '%', or a label points to. */
adx_number in_memory(const char *base, int first, int count);
adx_number in_registers(int first, int count);
adx_number words_of(const adx_number *whole, int first, int count);

static inline bool is_register(const char *operand)
{
    return operand[0] == '%';
}

/* Loads words of b, from its top, into the registers from `spare` up, as far as both last. MULX is
 * shorter with a register, and takes Intel's processors one micro-operation fewer. */
void adx_keep_in_registers(FILE *file, adx_number *b, int spare);

/* d = a, a + b or a - b, where b may be shorter. These may change rax. */
void adx_move(FILE *file, adx_number d, adx_number a);
void adx_add(FILE *file, adx_number d, adx_number a, adx_number b);
void adx_subtract(FILE *file, adx_number d, adx_number a, adx_number b);

/* A row of a product: rdx times b. Column k takes the low half from word k of b, and column k + 1
 * the high half. The columns are in registers, but the first and the last may be in memory. */
typedef struct adx_row {
    adx_number b;
    adx_number columns;   /* one more than b has, or as many to cut the row there */
    bool drops_lowest;    /* column 0 is not wanted */
    bool flags_are_clear; /* carry and overflow */
    const char *store_to; /* where column 0 goes, if not NULL; the top one may reuse its register */
    /* An operand that is 0, if the row opens its top column, or NULL if that has a value. */
    const char *zero;
} adx_row;

/* columns = rdx b. It may change rax and rbx, as may the next two. */
void adx_set_row(FILE *file, const adx_row *row);

/* columns += rdx b */
void adx_add_row(FILE *file, const adx_row *row);

/* The same for a row that is cut. The caller has put the low half of its last product in a
 * register, `last`, which IMUL does for less than MULX. */
void adx_add_cut_row(FILE *file, const adx_row *row, const char *last);

#endif
