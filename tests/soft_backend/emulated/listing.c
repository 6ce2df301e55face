#include "tests/soft_backend/emulated/listing.h"

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "soft_backend/path.h"

enum {
    MAX_INSTRUCTIONS = 1 << 17,
    MAX_LABELS = 1024,
    LINE_BYTES = 128,
    AVX2_LANES = 4,
    MAX_SPILLS = FFM2_KERNEL_SPILL_BYTES / (AVX2_LANES * sizeof(uint64_t)),
    /* The most that a pointer leads to: four factors. */
    POINTED_VECTORS = 4 * FFM2_MAX_LIMBS
};

/* Operands as they are written: i is an immediate, r a register, m a register or memory. */
static const struct {
    const char *mnemonic;
    const char *operands;
} forms[] = {[VPMADD52LUQ] = {"vpmadd52luq ", "mrr"},
             [VPMADD52HUQ] = {"vpmadd52huq ", "mrr"},
             [VFMADD231PD] = {"vfmadd231pd ", "mrr"},
             [VFMADD213PD] = {"vfmadd213pd ", "mrr"},
             [VFMADD132PD] = {"vfmadd132pd ", "mrr"},
             [VMOVDQA] = {"vmovdqa", "mm"},
             [VADDPD] = {"vaddpd ", "mrr"},
             [VSUBPD] = {"vsubpd ", "mrr"},
             [VPADDQ] = {"vpaddq ", "mrr"},
             [VPSUBQ] = {"vpsubq ", "mrr"},
             [VPANDQ] = {"vpandq ", "mrr"},
             [VPXORD] = {"vpxord ", "mrr"},
             [VPSLLQ] = {"vpsllq ", "imr"},
             [VPSRAQ] = {"vpsraq ", "imr"},
             [VPUNPCKLQDQ] = {"vpunpcklqdq ", "mrr"},
             [VPUNPCKHQDQ] = {"vpunpckhqdq ", "mrr"},
             [VPSHUFD] = {"vpshufd ", "imr"},
             [VSHUFI64X2] = {"vshufi64x2 ", "imrr"},
             [VPERM2I128] = {"vperm2i128 ", "imrr"},
             [VZEROUPPER] = {"vzeroupper", ""},
             [VZEROALL] = {"vzeroall", ""}};

/* How the lines start that change nothing that a kernel computes. */
static const char *const without_effect[] = {"/* ",        "#include <cet.h>", "\t.globl ",
                                             "\t.hidden ", "\t.type ",         "\t.size ",
                                             "\t.cfi_",    "\tendbr64\n",      "\n"};

static const char *const pointer_registers[POINTER_REGISTERS] = {"%rax", "%rcx", "%rdx", "%rsi",
                                                                 "%r8",  "%r9",  "%r10", "%r11"};

typedef struct reader {
    FILE *file;
    unsigned width;
    unsigned line_number;
    char line[LINE_BYTES];
    const char *rest; /* of the line */
    bool is_aligned;
    bool is_in_function;
    bool has_pointer[POINTER_REGISTERS];
    bool is_written[AREAS][MAX_SPILLS];
} reader;

/* A constant has the same index here as its label. */
lanes listing_constants[MAX_LABELS];

static struct {
    char name[LINE_BYTES];
    const instruction *code;
} labels[MAX_LABELS];
static size_t label_count;
static instruction code[MAX_INSTRUCTIONS];
static size_t code_length;

static void require(const reader *r, bool condition, const char *fault)
{
    if (!condition) {
        (void)fprintf(stderr, "Line %u of the kernels %s: %s\n", r->line_number, fault, r->line);
        exit(EXIT_FAILURE);
    }
}

static bool next_line(reader *r)
{
    r->line_number++;
    r->rest = r->line;
    return fgets(r->line, sizeof r->line, r->file) != NULL;
}

static bool accept(reader *r, const char *text)
{
    bool is_there = strncmp(r->rest, text, strlen(text)) == 0;

    r->rest += is_there ? strlen(text) : 0;
    return is_there;
}

static void expect(reader *r, const char *text)
{
    require(r, accept(r, text), "is unknown");
}

static uint64_t read_number(reader *r)
{
    char *end = NULL;
    uint64_t number = strtoull(r->rest, &end, 0);

    require(r, end != r->rest, "is unknown");
    r->rest = end;
    return number;
}

/* Returns label_count if there is none. */
static size_t find_label(const char *name, size_t length)
{
    size_t k = 0;

    while (k < label_count &&
           (strlen(labels[k].name) != length || memcmp(labels[k].name, name, length) != 0)) {
        k++;
    }
    return k;
}

/* Registers and constants are held at the greatest width, and other memory at the kernel's. */
static size_t spacing(const reader *r, unsigned where)
{
    return where <= AREA_CONSTANTS ? sizeof(lanes) : r->width * sizeof(uint64_t);
}

static size_t index_of(const reader *r, operand o)
{
    return o.offset / spacing(r, o.area);
}

static operand within(const reader *r, unsigned where, uint64_t offset, size_t vectors)
{
    require(r, offset % spacing(r, where) == 0, "is misaligned");
    require(r, offset / spacing(r, where) < vectors, "leaves its area");
    return (operand){(uint16_t)where, (uint16_t)offset};
}

static unsigned read_pointer_register(reader *r)
{
    unsigned number = 0;

    while (!accept(r, pointer_registers[number])) {
        require(r, ++number < POINTER_REGISTERS, "is unknown");
    }
    return number;
}

static operand read_operand(reader *r, bool may_be_memory)
{
    if (accept(r, r->width == AVX2_LANES ? "%ymm" : "%zmm")) {
        return within(r, AREA_REGISTERS, read_number(r) * sizeof(lanes),
                      r->width == AVX2_LANES ? REGISTERS / 2 : REGISTERS);
    }
    require(r, may_be_memory, "is unknown");
    if (*r->rest == '.') {
        size_t length = strcspn(r->rest, "(");
        size_t label = find_label(r->rest, length);

        r->rest += length;
        expect(r, "(%rip)");
        return within(r, AREA_CONSTANTS, label * sizeof(lanes), label_count);
    }

    uint64_t offset = read_number(r);

    if (accept(r, "(%rdi)")) {
        return within(r, AREA_SPILLS, offset - FFM2_KERNEL_SPILL_OFFSET,
                      FFM2_KERNEL_SPILL_BYTES / spacing(r, AREA_SPILLS));
    }
    expect(r, "(");

    unsigned pointer = read_pointer_register(r);

    expect(r, ")");
    require(r, r->has_pointer[pointer], "reads what was not written");
    return within(r, AREA_POINTED + pointer, offset, POINTED_VECTORS);
}

static void require_written(const reader *r, operand source)
{
    require(r,
            source.area == AREA_CONSTANTS || source.area >= AREA_POINTED ||
                r->is_written[source.area][index_of(r, source)],
            "reads what was not written");
}

/* What an earlier call left behind could make a wrong kernel look right. */
static void follow_values(reader *r, const instruction *i, bool has_two_sources)
{
    if (i->opcode != VPXORD || memcmp(&i->a, &i->b, sizeof i->a) != 0) {
        require_written(r, has_two_sources ? i->a : i->b);
        require_written(r, i->b);
    }
    if (i->opcode <= VFMADD132PD) {
        require_written(r, i->d);
    }
    require(r, i->d.area != AREA_CONSTANTS, "leaves its area");
    r->is_written[i->d.area][index_of(r, i->d)] = true;
}

static void read_operands(reader *r, instruction *i, const char *kinds)
{
    if (*kinds == 'i') {
        expect(r, "$");
        i->immediate = (uint8_t)read_number(r);
        expect(r, ", ");
        kinds++;
    }

    bool has_two_sources = strlen(kinds) == 3;

    i->b = read_operand(r, true);
    if (has_two_sources) {
        expect(r, ", ");
        i->a = read_operand(r, false);
    }
    expect(r, ", ");
    i->d = read_operand(r, kinds[1] == 'm');
    follow_values(r, i, has_two_sources);
}

static instruction read_instruction(reader *r)
{
    if (accept(r, "ret")) {
        r->is_in_function = false;
        return (instruction){.opcode = RET};
    }
    if (accept(r, "mov ")) {
        uint64_t offset = read_number(r);

        expect(r, "(%rdi), ");

        unsigned pointer = read_pointer_register(r);

        require(r, offset % sizeof(void *) == 0, "is misaligned");
        require(r, offset / sizeof(void *) < POINTERS, "leaves its area");
        r->has_pointer[pointer] = true;
        return (instruction){LOAD_POINTER, (uint16_t)(offset / sizeof(void *)),
                             .d.area = (uint16_t)(AREA_POINTED + pointer)};
    }

    instruction i = {0};

    while (!accept(r, forms[i.opcode].mnemonic)) {
        require(r, ++i.opcode < sizeof forms / sizeof *forms, "is unknown");
    }
    if (i.opcode == VMOVDQA) {
        expect(r, r->width == AVX2_LANES ? " " : "64 ");
    }
    if (*forms[i.opcode].operands != '\0') {
        read_operands(r, &i, forms[i.opcode].operands);
    }
    return i;
}

static void expect_line(reader *r, const char *start)
{
    require(r, next_line(r), "is missing");
    expect(r, start);
}

static void read_constant(reader *r, lanes *constant)
{
    require(r, r->is_aligned, "is misaligned");
    expect_line(r, r->width == AVX2_LANES ? "\t.rept 2\n" : "\t.rept 4\n");
    expect_line(r, "\t.quad ");
    constant->words[0] = read_number(r);
    expect(r, ", ");
    constant->words[1] = read_number(r);
    expect(r, "\n");
    expect_line(r, "\t.endr\n");
    for (int k = 2; k < MAX_LANES; k++) {
        constant->words[k] = constant->words[k - 2];
    }
}

static void read_label(reader *r)
{
    size_t length = strcspn(r->line, ":");

    require(r, label_count < MAX_LABELS && !r->is_in_function, "is one label too many");
    memcpy(labels[label_count].name, r->line, length);
    r->rest += length;
    expect(r, ":\n");
    if (r->line[0] == '.') {
        read_constant(r, &listing_constants[label_count]);
    } else {
        labels[label_count].code = &code[code_length];
        *r = (reader){r->file, r->width, r->line_number, .is_in_function = true};
    }
    label_count++;
}

static void read_line(reader *r)
{
    for (size_t k = 0; k < sizeof without_effect / sizeof *without_effect; k++) {
        if (accept(r, without_effect[k])) {
            return;
        }
    }
    if (!accept(r, "\t")) {
        read_label(r);
    } else if (r->is_in_function) {
        require(r, code_length < MAX_INSTRUCTIONS, "is one instruction too many");
        code[code_length++] = read_instruction(r);
        expect(r, "\n");
    } else if (accept(r, ".section ") || accept(r, ".text\n")) {
        r->is_aligned = false;
    } else {
        require(r,
                accept(r, ".balign 64\n") || (r->width == AVX2_LANES && accept(r, ".balign 32\n")),
                "is unknown");
        r->is_aligned = true;
    }
}

void listing_read(const char *path, unsigned width)
{
    reader r = {fopen(path, "r"), width};

    if (r.file == NULL) {
        perror(path);
        exit(EXIT_FAILURE);
    }
    while (next_line(&r)) {
        read_line(&r);
    }
    require(&r, !r.is_in_function, "is missing");
    (void)fclose(r.file);
}

const instruction *listing_function(const char *name)
{
    size_t label = find_label(name, strlen(name));

    if (label == label_count) {
        (void)fprintf(stderr, "The kernels lack %s.\n", name);
        exit(EXIT_FAILURE);
    }
    return labels[label].code;
}
