{%- if shape.depth > 1 -%}
// A block has DEPTH interleaved codewords. Counted from the end of the block, {{ unit }} j belongs to
// codeword j % DEPTH.
#define DEPTH {{ shape.depth }}u

// Copies the `own` {{ unit }}s of one codeword out of the `count` {{ unit }}s of `all`. They are XORed onto
// `bytes`, of which the first `skip` {{ unit }}s are left as they are.
static void gather(const uint8_t *all, size_t count, unsigned codeword, size_t own, uint8_t *bytes, size_t skip) {
  for (size_t place = 0; place < own; place++) {
    const size_t at = count - 1 - (place * DEPTH + codeword);
    xor_{{ unit }}(bytes, skip + own - 1 - place, get_{{ unit }}(all, at));
  }
}

// Writes the message of one codeword to MESSAGE_SIZE bytes, with zeros in front. Returns the number of
// its {{ unit }}s.
static size_t gather_message(const uint8_t *message, size_t length, unsigned codeword, uint8_t *bytes) {
  const size_t count = {{ shape.symbols_in("length") }};
  const size_t own = (count + DEPTH - 1 - codeword) / DEPTH;
  for (size_t i = 0; i < MESSAGE_SIZE; i++) bytes[i] = 0;
  gather(message, count, codeword, own, bytes, {{ shape.symbols_in("MESSAGE_SIZE") }} - own);
  return own;
}
{%- endif %}

void {{ name }}_encode(const uint8_t *message, size_t length, uint8_t *check) {
  if (length > {{ prefix }}_MESSAGE_BYTES) length = {{ prefix }}_MESSAGE_BYTES;
{%- if shape.packing.bytes() == 2 %}
  length -= length % 2;
{%- endif %}
{%- if shape.depth > 1 %}
  for (size_t i = 0; i < {{ prefix }}_CHECK_BYTES; i++) check[i] = 0;
  for (unsigned codeword = 0; codeword < DEPTH; codeword++) {
    uint8_t own_message[MESSAGE_SIZE], own_check[CHECK_SIZE];
    gather_message(message, length, codeword, own_message);
    compute_check(own_message, MESSAGE_SIZE, own_check);
    for (size_t i = 0; i < CHECK_{{ units }}; i++) {
      xor_{{ unit }}(check, i * DEPTH + (DEPTH - 1 - codeword), get_{{ unit }}(own_check, i));
    }
  }
{%- else %}
  compute_check(message, length, check);
{%- endif %}
{%- if let Some(ones) = shape.padding() %}
  check[{{ prefix }}_CHECK_BYTES - 1] |= {{ "{:#04x}"|format(ones) }};  // The padding is ones.
{%- endif %}
}

{% include "c/block/decode.c" %}
