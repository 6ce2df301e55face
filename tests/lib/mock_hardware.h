/* A backend that computes in software, counts like hardware and misbehaves on request. */
#ifndef FFM2_TESTS_LIB_MOCK_HARDWARE_H
#define FFM2_TESTS_LIB_MOCK_HARDWARE_H

#include <ffm2.h>

typedef enum mock_fault {
    FAILS_TO_OPEN,
    FAILS_TO_WORK,
    FAILS_TO_CLOSE,
    LIES,
    NO_FAULT
} mock_fault;

/* A lie is in the last output of the last job of each run. */
extern mock_fault mock_hardware_fault;
extern _Atomic unsigned mock_hardware_sessions; /* how many were opened */

/* Gives a context with backend=soft the backend "mock", with fp_mul=11 cycles=22 link_bytes=33. */
ffm2_context *with_mock_hardware(ffm2_context *context);

#endif
