// What runner.c needs on an ATmega under simavr: requests from flash, answers to the serial port, and
// a measurement of the stack.

#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/pgmspace.h>
#include <avr/sleep.h>

static const uint8_t REQUESTS[] PROGMEM = {
#include "requests.inc"
};

static int next_byte(void) {
  static size_t at;
  return at < sizeof REQUESTS ? pgm_read_byte(&REQUESTS[at++]) : EOF;
}

static int send(char letter, FILE *stream) {
  (void)stream;
  loop_until_bit_is_set(UCSR0A, UDRE0);
  UDR0 = letter;
  return 0;
}

// Before a call, the free stack is filled with a pattern. What is left of it shows the call's depth.
#define WATCHED (DUT_STACK_BYTES + 256)
#define PATTERN 0xc5
static unsigned deepest;
#define MEASURED(call)                                                    \
  do {                                                                    \
    volatile uint8_t *const top = (volatile uint8_t *)SP;                 \
    for (unsigned i = 0; i < WATCHED; i++) *(top - i) = PATTERN;          \
    call;                                                                 \
    unsigned depth = WATCHED;                                             \
    while (depth > deepest && *(top - (depth - 1)) == PATTERN) depth--;   \
    deepest = depth;                                                      \
  } while (0)

static void start(void) {
  static FILE serial = FDEV_SETUP_STREAM(send, NULL, _FDEV_SETUP_WRITE);
  UCSR0A = _BV(U2X0);
  UCSR0B = _BV(TXEN0);
  stdout = &serial;
}

// The last answer is the depth. simavr ends when the processor sleeps with its interrupts off.
static void stop(void) {
  printf("%u ;\n", deepest);
  cli();
  sleep_mode();
}
