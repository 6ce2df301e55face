#include "soft_backend/kernels/x86.h"

#include "compiler/support.h"

enum {
    GUARD_PAGE_BYTES = 4096,
    RETURN_ADDRESS_BYTES = 8
};

/* cet.h adds the note for control-flow protection, which the build asks for. */
void x86_begin_file(FILE *file)
{
    print(file, "#include <cet.h>\n\t.section .note.GNU-stack, \"\", @progbits\n");
}

void x86_begin_function(FILE *file, const char *name)
{
    print(file, "\t.text\n\t.balign 64\n\t.globl %s\n\t.hidden %s\n", name, name);
    print(file, "\t.type %s, @function\n%s:\n\t.cfi_startproc\n\tendbr64\n", name, name);
}

void x86_end_function(FILE *file, const char *name)
{
    print(file, "\tret\n\t.cfi_endproc\n\t.size %s, .-%s\n\n", name, name);
}

/* The next call writes its return address below the frame, and that must hit the page. */
void x86_reserve_stack(FILE *file, int bytes)
{
    require(bytes + RETURN_ADDRESS_BYTES <= GUARD_PAGE_BYTES, "a frame could jump a guard page");
    print(file, "\tsub $%d, %%rsp\n\t.cfi_adjust_cfa_offset %d\n", bytes, bytes);
}
