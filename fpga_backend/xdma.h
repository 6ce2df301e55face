/*
 * The devices of Xilinx's XDMA driver. Its mmap() refuses a range that starts within the BAR, or
 * just at its end, and does not fit. From a greater offset it maps whatever lies beyond the BAR.
 */
#ifndef FFM2_FPGA_BACKEND_XDMA_H
#define FFM2_FPGA_BACKEND_XDMA_H

#include <stdbool.h>
#include <stdint.h>

/* `folder` is the device's folder in sysfs. Without that, the name in `path` decides. */
bool ffm2_is_xdma(const char *folder, const char *path);

/* Whether the BAR ends before offset `end`, and if so its size. Maps nothing outside the BAR. */
bool ffm2_xdma_is_short(int fd, uint64_t end, uint64_t *size);

#endif
