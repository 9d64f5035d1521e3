// SLICES[j][b] is the parity of a message that is the byte b followed by j zero bytes. The first
// byte of that parity is in the lowest bits.
{{ table }}

// Writes the parity of a message, which is the XOR of the parities of its single bytes.
static void divide(const uint8_t *message, size_t length, uint8_t *parity) {
  unsigned sum = 0;
  for (size_t i = 0; i < length; i++) sum ^= SLICES[length - 1 - i][message[i]];
  for (unsigned i = 0; i < PARITY_SIZE; i++) parity[i] = (uint8_t)(sum >> (8 * i));
}
