/*
 * Reorders commands within their dependences, to keep the multiplier busy.
 *
 * The coprocessor starts commands in order, so one that waits for a product holds up all behind
 * it. The scheduler therefore keeps a window of the program's next commands. Of those that depend
 * on no other in the window, it takes the one that the forecast (forecast.h) makes most urgent.
 */
#ifndef FFM2_COMPILER_DEVICE_REORDER_H
#define FFM2_COMPILER_DEVICE_REORDER_H

#include "compiler/device/task.h"

/* Starts from an idle coprocessor, so equal lists get equal orders. Returns the cycles forecast. */
int64_t reorder_tasks(task *tasks, size_t count, size_t field_bits);

#endif
