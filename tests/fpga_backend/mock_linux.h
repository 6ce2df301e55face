/*
 * Stands in for what a test cannot have: drivers, lockdown and the system's folders. /var/lock,
 * /dev/serial and /sys are looked up below the test's own folder.
 */
#ifndef FFM2_TESTS_FPGA_BACKEND_MOCK_LINUX_H
#define FFM2_TESTS_FPGA_BACKEND_MOCK_LINUX_H

#include <stdbool.h>
#include <stdint.h>

typedef struct mock_linux {
    int open_error;        /* for opening BOARD_PATH */
    int map_error;         /* for any mapping */
    bool has_own_node;     /* so flock() meets nobody else's lock, as in a container */
    bool is_usb;           /* so flushing does not reach what the adapter holds */
    bool is_stuck;         /* so the port at BOARD_PATH sends nothing */
    int unsent;            /* the bytes that it holds */
    unsigned top_baud;     /* if not 0, the rate that a port takes in place of any higher one */
    uint64_t bar_size;     /* if not 0, every file is mapped by the rules of XDMA's driver */
    unsigned stray_maps;   /* the mappings that were granted beyond that BAR */
    unsigned stuck_closes; /* the last closes of a terminal with unsent bytes */
} mock_linux;

extern mock_linux mock;

/* How many of this process's files are the device at BOARD_PATH. */
unsigned count_open_ports(void);

#endif
