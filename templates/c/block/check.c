// Returns 1 if the number of ones in these bytes is odd, and 0 if it is even.
static unsigned has_odd_weight(const uint8_t *bytes, size_t length) {
  unsigned sum = 0;
  for (size_t i = 0; i < length; i++) sum ^= bytes[i];
  sum ^= sum >> 4;
  sum ^= sum >> 2;
  return (sum ^ sum >> 1) & 1u;
}
{%- if let Some(constant) = constant %}

// The check bytes of a message of zeros. They are XORed onto the check bytes of every message.
{{ constant }}
{%- endif %}

// Writes the CHECK_SIZE bytes that follow a message of `length` bytes.
static void compute_check(const uint8_t *message, size_t length, uint8_t *check) {
{%- if code.punctured > 0 %}
  // The code is punctured, so the last symbols of the parity are not sent.
  uint8_t parity[PARITY_SIZE];
  divide(message, length, parity);
  for (unsigned i = 0; i < CHECK_SIZE; i++) check[i] = 0;
  for (unsigned i = 0; i < CHECK_SYMBOLS; i++) xor_symbol(check, i, get_symbol(parity, i));
{%- else %}
  divide(message, length, check);
{%- endif %}
{%- if shape.check_bytes() > shape.parity_bytes() %}
  for (unsigned i = PARITY_SIZE; i < CHECK_SIZE; i++) check[i] = 0;
{%- endif %}
{%- if code.has_parity_bit() %}
  // The added bit makes the number of ones in the codeword even.
  xor_bit(check, PARITY_BITS, has_odd_weight(message, length) ^ has_odd_weight(check, PARITY_SIZE));
{%- else if code.extend %}
  // The added symbol is the value of the codeword, as a polynomial, at the generator's next root.
  const element root = power(BASE, NEXT_ROOT);
  element value = 0;
  for (size_t i = 0; i < {{ shape.symbols_in("length") }}; i++) {
    value = (element)(multiply(value, root) ^ get_symbol(message, i));
  }
  for (size_t i = 0; i < PARITY_SYMBOLS; i++) {
    value = (element)(multiply(value, root) ^ get_symbol(check, i));
  }
  xor_symbol(check, PARITY_SYMBOLS, value);
{%- endif %}
{%- if constant.is_some() %}
  for (unsigned i = 0; i < CHECK_SIZE; i++) check[i] ^= {{ load("CHECK_OF_ZEROS[i]") }};
{%- endif %}
}
