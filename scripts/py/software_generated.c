/* The loops in which software.py times the C of `cyclogen c`. They have the form of those in
   software.c, so that the generated C and its peers do the same copying. */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "dut.h"

#ifdef DUT_MESSAGE_BYTES
int encode(uint8_t *in, uint8_t *out, size_t bytes) {
  for (uint8_t *end = in + bytes; in < end; in += DUT_MESSAGE_BYTES, out += DUT_BLOCK_BYTES) {
    memcpy(out, in, DUT_MESSAGE_BYTES);
    dut_encode(in, DUT_MESSAGE_BYTES, out + DUT_MESSAGE_BYTES);
  }
  return 0;
}

int decode(uint8_t *in, uint8_t *out, size_t bytes) {
  int failures = 0;
  for (uint8_t *end = in + bytes; in < end; in += DUT_BLOCK_BYTES, out += DUT_MESSAGE_BYTES) {
    failures += dut_decode(in, DUT_BLOCK_BYTES) < 0;
    memcpy(out, in, DUT_MESSAGE_BYTES);
  }
  return failures;
}
#else
/* Writes a CRC as the line that `cyclogen encode` prints, which has LINE_BYTES bytes. */
int encode(uint8_t *in, uint8_t *out, size_t bytes) {
  char line[32];
  uint64_t crc = dut_finish(dut_update(dut_start(), in, bytes));
  snprintf(line, sizeof line, "0x%0*" PRIx64 "\n", LINE_BYTES - 3, crc);
  memcpy(out, line, LINE_BYTES);
  return 0;
}
#endif
