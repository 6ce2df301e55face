#include "soft_backend/kernels/aarch64_elf.h"

#include <stdlib.h>

#include "compiler/support.h"
#include "soft_backend/kernels/aarch64_registers.h"

enum {
    FIRST_SAVED = 19,
    LAST_SAVED = 28,
    /* The frame record of x29 and x30, and above it the saved registers. */
    SAVED_BYTES = 8 * (2 + LAST_SAVED - FIRST_SAVED + 1),
    GUARD_PAGE_BYTES = 4096
};

_Static_assert(SAVED_BYTES + A64_SPILL_BYTES < GUARD_PAGE_BYTES, "no frame can jump a guard page");

/* Written as hints, which any assembler takes and ARMv8.0 ignores. A call through a pointer may
 * land on either of the first two. */
static const char bti_c[] = "hint #34", paciasp[] = "hint #25", autiasp[] = "hint #29";

/* The linker keeps a feature's mark only if every object has it. */
void a64_begin_file(FILE *file)
{
    print(file, "\t.arch armv8-a\n\t.section .note.GNU-stack, \"\", %%progbits\n");
    print(file, "\t.section .note.gnu.property, \"a\", %%note\n\t.balign 8\n");
    print(file, "\t.long 4, 16, 5 /* two lengths, NT_GNU_PROPERTY_TYPE_0 */\n\t.asciz \"GNU\"\n");
    print(file, "\t.long 0xc0000000, 4 /* GNU_PROPERTY_AARCH64_FEATURE_1_AND, its length */\n");
    print(file, "\t.long 7, 0 /* BTI, PAC and GCS; padding */\n");
}

static void open_frame(FILE *file)
{
    print(file, "\t%s\n\t.cfi_negate_ra_state\n", paciasp);
    print(file, "\tstp x29, x30, [sp, #-%d]!\n\t.cfi_def_cfa_offset %d\n", SAVED_BYTES,
          SAVED_BYTES);
    print(file, "\t.cfi_rel_offset x29, 0\n\t.cfi_rel_offset x30, 8\n");
    print(file, "\tmov x29, sp\n\t.cfi_def_cfa_register x29\n");
    for (int reg = FIRST_SAVED, offset = 16; reg < LAST_SAVED; reg += 2, offset += 16) {
        print(file, "\tstp x%d, x%d, [sp, #%d]\n", reg, reg + 1, offset);
        print(file, "\t.cfi_rel_offset x%d, %d\n\t.cfi_rel_offset x%d, %d\n", reg, offset, reg + 1,
              offset + 8);
    }
    print(file, "\tsub sp, sp, #%d\n", A64_SPILL_BYTES);
}

static void close_frame(FILE *file)
{
    print(file, "\tmov sp, x29\n\t.cfi_def_cfa_register sp\n");
    for (int reg = FIRST_SAVED, offset = 16; reg < LAST_SAVED; reg += 2, offset += 16) {
        print(file, "\tldp x%d, x%d, [sp, #%d]\n\t.cfi_restore x%d\n\t.cfi_restore x%d\n", reg,
              reg + 1, offset, reg, reg + 1);
    }
    print(file, "\tldp x29, x30, [sp], #%d\n\t.cfi_def_cfa_offset 0\n", SAVED_BYTES);
    print(file, "\t.cfi_restore x29\n\t.cfi_restore x30\n\t%s\n\t.cfi_negate_ra_state\n", autiasp);
}

void a64_write_function(FILE *file, const char *name, const char *constants, const a64_code *code)
{
    char *body = NULL;
    size_t length = 0;
    FILE *memory = open_memstream(&body, &length);

    require(memory != NULL, "out of memory");

    a64_needs needs = a64_write_steps(memory, code);

    require(fclose(memory) == 0, "out of memory");
    print(file, "\t.text\n\t.balign 64\n\t.globl %s\n\t.hidden %s\n", name, name);
    print(file, "\t.type %s, %%function\n%s:\n\t.cfi_startproc\n", name, name);
    if (needs.frame) {
        open_frame(file);
    } else {
        print(file, "\t%s\n", bti_c);
    }
    if (needs.constants) {
        print(file, "\tadrp x%d, %s\n\tadd x%d, x%d, :lo12:%s\n", A64_CONSTANTS, constants,
              A64_CONSTANTS, A64_CONSTANTS, constants);
    }
    print(file, "%s", body);
    if (needs.frame) {
        close_frame(file);
    }
    print(file, "\tret\n\t.cfi_endproc\n\t.size %s, .-%s\n\n", name, name);
    free(body);
}
