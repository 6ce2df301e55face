/* A host may close any descriptor, and its next file or connection then gets that number. */
#ifndef FFM2_LIB_DESCRIPTOR_H
#define FFM2_LIB_DESCRIPTOR_H

#include <stdbool.h>
#include <stdint.h>

/* A descriptor, and what it was. All zeros for none. */
typedef struct ffm2_descriptor {
    bool is_open;
    bool is_socket;
    int number;
    int access;
    uint64_t device;
    uint64_t inode;
    uint64_t birth; /* in nanoseconds, or 0 if unknown */
} ffm2_descriptor;

ffm2_descriptor ffm2_descriptor_note(int number);
bool ffm2_descriptor_is_unchanged(const ffm2_descriptor *noted);

/* Whether descriptor 2 is still meant for messages. provider-ffm2(7) gives the rule. */
bool ffm2_stderr_is_usable(void);

#endif
