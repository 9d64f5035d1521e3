// Calls the functions of dut.c on request, on a PC or on an AVR.
//
// A request is a letter, and then fields. A field is its length in four bytes, the lowest first, and
// then its bytes. Each answer is a line with a result and some bytes in hex. Every buffer has exactly
// the size of its data, so that a sanitizer sees any access beyond it.

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "dut.h"

#ifdef __AVR__
#include "avr.h"
#else
static int next_byte(void) { return getchar(); }
static void start(void) {}
static void stop(void) {}
#define MEASURED(call) (call)
#endif

static uint8_t *field(size_t *length) {
  uint32_t size = 0;
  for (int shift = 0; shift < 32; shift += 8) size |= (uint32_t)next_byte() << shift;
  uint8_t *bytes = size > 0 ? malloc(size) : NULL;
  for (*length = 0; *length < size; ++*length) bytes[*length] = (uint8_t)next_byte();
  return bytes;
}

static void answer(int result, const void *bytes, size_t length) {
  printf("%d ", result);
  for (size_t i = 0; i < length; i++) printf("%02x", ((const uint8_t *)bytes)[i]);
  printf(";\n");
}

static void serve(int request, uint8_t *bytes, size_t length) {
  int result = 0;
  if (request == 't') {
    MEASURED(result = dut_self_test());
    answer(result, NULL, 0);
  }
#ifdef DUT_CHECK_BYTES
  if (request == 'e') {
    uint8_t *check = malloc(DUT_CHECK_BYTES);
    memset(check, 0xa5, DUT_CHECK_BYTES);
    MEASURED(dut_encode(bytes, length, check));
    answer(0, check, DUT_CHECK_BYTES);
    free(check);
  }
  if (request == 'd') {
    MEASURED(result = dut_decode(bytes, length));
    answer(result, bytes, length);
  }
#endif
#ifdef HAS_ERASURES
  if (request == 'x') {
    size_t size;
    uint8_t *list = field(&size);
    size_t *erased = size > 0 ? malloc(size / 2 * sizeof *erased) : NULL;
    for (size_t i = 0; i < size / 2; i++) erased[i] = list[2 * i] | (size_t)list[2 * i + 1] << 8;
    MEASURED(result = dut_decode_erasures(bytes, length, erased, size / 2));
    answer(result, bytes, length);
    free(erased);
    free(list);
  }
#endif
#ifdef DUT_DATA_BITS
  // The field holds the data and then the check, each as a little-endian number of its own type.
  if (request == 'E' || request == 'D') {
    CHECK_TYPE check;
    const size_t size = length - sizeof check;
    DATA_TYPE *data = malloc(size);
    memcpy(data, bytes, size);
    memcpy(&check, bytes + size, sizeof check);
#ifdef DUT_DATA_BYTES
    if (request == 'E') MEASURED(check = dut_encode_word(data));
#else
    if (request == 'E') MEASURED(check = dut_encode_word(*data));
#endif
    if (request == 'D') MEASURED(result = dut_decode_word(data, &check));
    memcpy(bytes, data, size);
    memcpy(bytes + size, &check, sizeof check);
    answer(result, bytes, length);
    free(data);
  }
#endif
#ifdef CRC_TYPE
  // The CRC of three pieces, of which the second is empty.
  if (request == 's') {
    size_t size;
    uint8_t *rest = field(&size);
    CRC_TYPE state = dut_update(dut_update(dut_start(), bytes, length), NULL, 0);
    MEASURED(state = dut_finish(dut_update(state, rest, size)));
    answer(0, &state, sizeof state);
    free(rest);
  }
#endif
}

int main(void) {
  start();
  for (int request; (request = next_byte()) != EOF;) {
    size_t length;
    uint8_t *bytes = field(&length);
    serve(request, bytes, length);
    free(bytes);
  }
  stop();
  return 0;
}
