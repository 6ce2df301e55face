#include "soft_backend/kernels/adx.h"

#include <string.h>

static const char *const registers[ADX_REGISTERS] = {
    "%rcx", "%rsi", "%rdi", "%rbp", "%r8", "%r9", "%r10", "%r11", "%r12", "%r13", "%r14", "%r15"};

adx_number in_memory(const char *base, int first, int count)
{
    adx_number w = {.count = count};

    for (int k = 0; k < count; k++) {
        w.at[k] = is_register(base) ? format("%d(%s)", 8 * (first + k), base)
                                    : format("%s+%d(%%rip)", base, 8 * (first + k));
    }
    return w;
}

adx_number in_registers(int first, int count)
{
    adx_number w = {.count = count};

    require(first + count <= ADX_REGISTERS, "the arithmetic needs too many registers");
    for (int k = 0; k < count; k++) {
        w.at[k] = format("%s", registers[first + k]);
    }
    return w;
}

adx_number words_of(const adx_number *whole, int first, int count)
{
    adx_number w = {.count = count};

    require(first >= 0 && first + count <= whole->count, "a word lies outside its number");
    for (int k = 0; k < count; k++) {
        w.at[k] = whole->at[first + k];
    }
    return w;
}

static void emit(FILE *file, const char *operation, const char *source, const char *destination)
{
    print(file, "\t%s %s, %s\n", operation, source, destination);
}

static void move(FILE *file, const char *source, const char *destination)
{
    if (strcmp(source, destination) == 0) {
        return;
    }
    if (!is_register(source) && !is_register(destination)) {
        emit(file, "mov", source, "%rax");
        source = "%rax";
    }
    emit(file, "mov", source, destination);
}

/* Where a word is worked on. */
static const char *register_or(const char *word, const char *stand_in)
{
    return is_register(word) ? word : stand_in;
}

void adx_keep_in_registers(FILE *file, adx_number *b, int spare)
{
    for (int k = b->count - 1; k >= 0 && spare < ADX_REGISTERS; k--, spare++) {
        move(file, b->at[k].text, registers[spare]);
        b->at[k] = format("%s", registers[spare]);
    }
}

void adx_move(FILE *file, adx_number d, adx_number a)
{
    for (int k = 0; k < d.count; k++) {
        move(file, a.at[k].text, d.at[k].text);
    }
}

static void chain(FILE *file, const char *first, const char *others, const adx_number *d,
                  const adx_number *a, const adx_number *b)
{
    for (int k = 0; k < d->count; k++) {
        const char *sum = register_or(d->at[k].text, "%rax");

        move(file, a->at[k].text, sum);
        emit(file, k == 0 ? first : others, k < b->count ? b->at[k].text : "$0", sum);
        move(file, sum, d->at[k].text);
    }
}

void adx_add(FILE *file, adx_number d, adx_number a, adx_number b)
{
    chain(file, "add", "adc", &d, &a, &b);
}

void adx_subtract(FILE *file, adx_number d, adx_number a, adx_number b)
{
    chain(file, "sub", "sbb", &d, &a, &b);
}

static const char *column(const adx_row *row, int k)
{
    return row->columns.at[k].text;
}

static void multiply(FILE *file, const adx_row *row, int k, const char *low, const char *high)
{
    print(file, "\tmulx %s, %s, %s\n", row->b.at[k].text, low, high);
}

/* Adds a register and a word. The sum is in the word, or in the register if the word is in memory.
 * Returns which. */
static const char *accumulate(FILE *file, const char *operation, const char *term, const char *word)
{
    const char *sum = register_or(word, term);

    emit(file, operation, is_register(word) ? term : word, sum);
    return sum;
}

static void store_lowest(FILE *file, const adx_row *row, const char *lowest)
{
    if (!row->drops_lowest) {
        move(file, lowest, row->store_to != NULL ? row->store_to : column(row, 0));
    }
}

void adx_set_row(FILE *file, const adx_row *row)
{
    int top = row->b.count;
    const char *lowest = row->drops_lowest ? "%rax" : register_or(column(row, 0), "%rax");
    const char *highest = register_or(column(row, top), "%rbx");

    multiply(file, row, 0, lowest, column(row, 1));
    store_lowest(file, row, lowest);
    for (int k = 1; k < top; k++) {
        multiply(file, row, k, "%rax", k + 1 == top ? highest : column(row, k + 1));
        emit(file, k == 1 ? "add" : "adc", "%rax", column(row, k));
    }
    if (top > 1) {
        emit(file, "adc", "$0", highest);
    }
    move(file, highest, column(row, top));
}

/* All but the last product. Low halves go on the carry chain, and high ones on overflow's. XOR
 * clears both, and lets the row start before the last one has ended. */
static void begin_row(FILE *file, const adx_row *row)
{
    if (!row->flags_are_clear) {
        emit(file, "xor", "%eax", "%eax");
    }
    for (int k = 0; k + 1 < row->b.count; k++) {
        multiply(file, row, k, "%rax", "%rbx");
        if (k > 0) {
            emit(file, "adcx", "%rax", column(row, k));
        } else if (!row->drops_lowest) {
            store_lowest(file, row, accumulate(file, "adcx", "%rax", column(row, 0)));
        }
        emit(file, "adox", "%rbx", column(row, k + 1));
    }
}

void adx_add_row(FILE *file, const adx_row *row)
{
    int top = row->b.count;
    bool is_cut = row->columns.count == top;
    const char *highest =
        is_cut || row->zero == NULL ? "%rbx" : register_or(column(row, top), "%rbx");

    begin_row(file, row);
    multiply(file, row, top - 1, "%rax", highest);
    emit(file, "adcx", "%rax", column(row, top - 1));
    if (is_cut) {
        return;
    }
    if (row->zero == NULL) {
        highest = accumulate(file, "adox", highest, column(row, top));
    } else {
        emit(file, "adox", row->zero, highest);
    }
    emit(file, "adc", "$0", highest);
    move(file, highest, column(row, top));
}

void adx_add_cut_row(FILE *file, const adx_row *row, const char *last)
{
    if (row->b.count > 1) {
        begin_row(file, row);
    }
    emit(file, row->b.count > 1 ? "adc" : "add", last, column(row, row->b.count - 1));
}
