/*
 * Serial ports that cannot be closed yet. The last close() of a port waits up to 30 s for unsent
 * bytes, which Linux cannot take back from a USB adapter, and only root may shorten that wait.
 * The caller makes these calls one at a time.
 */
#ifndef FFM2_FPGA_BACKEND_LINGER_H
#define FFM2_FPGA_BACKEND_LINGER_H

/* Takes over a port that has unsent bytes and no locks. */
void ffm2_linger_add(int fd);

/* Closes the ports that have since sent their bytes, or were unplugged. */
void ffm2_linger_close_drained(void);

void ffm2_linger_close_all(void);

#endif
