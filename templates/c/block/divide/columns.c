// Writes the parity of a message, which is the XOR of the columns of the message bits that are 1.
static void divide(const uint8_t *message, size_t length, uint8_t *parity) {
  const size_t bits = 8 * length;
  for (unsigned i = 0; i < PARITY_SIZE; i++) parity[i] = 0;
  for (size_t column = 0; column < bits && column < MESSAGE_BITS; column++) {
    if (!get_bit(message, bits - 1 - column)) continue;
    for (unsigned i = 0; i < PARITY_SIZE; i++) parity[i] ^= LOAD(COLUMNS[column][i]);
  }
}
