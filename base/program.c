#include "base/program.h"

bool ffm2_follow(ffm2_cursor *cursor)
{
    for (;;) {
        const ffm2_instruction *now = cursor->next;

        if (now->opcode == FFM2_OP_DIGIT) {
            cursor->position += ffm2_instruction_index(*now);
            cursor->position %= FFM2_SECRET_DIGITS;
            cursor->radix = now->d;
            cursor->next++;
            continue;
        }
        if (now->opcode == FFM2_OP_CALL) {
            cursor->call = now;
            cursor->repeats = now->d + 1U;
        } else if (now->opcode != FFM2_OP_RETURN) {
            break;
        }
        if (cursor->call == NULL) {
            return false;
        }
        cursor->next = cursor->call + 1;
        if (cursor->repeats-- > 0) {
            cursor->next -= ffm2_instruction_index(*cursor->call);
        } else {
            cursor->call = NULL;
        }
    }
    if (ffm2_is_for_host(*cursor->next)) {
        cursor->position = 0;
    }
    if (cursor->next->opcode == FFM2_OP_PAGE) {
        cursor->page = ffm2_instruction_index(*cursor->next);
    }
    return true;
}
