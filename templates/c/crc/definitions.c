{%- if is_wide -%}
{% include "c/crc/wide.c" %}
{%- else -%}
{% include "c/crc/narrow.c" %}
{%- endif %}
{%- if let Some(bytes) = word_bytes %}

{{ value }} {{ name }}_update({{ value }} state, const uint8_t *data, size_t length) {
  // Each word goes into the register with its last byte first.
  while (length > 0) {
    uint8_t reversed[{{ bytes }}];
    const size_t count = length < sizeof reversed ? length : sizeof reversed;
    for (size_t i = 0; i < count; i++) reversed[i] = data[count - 1 - i];
    state = add_bytes(state, reversed, count);
    data += count;
    length -= count;
  }
  return state;
}
{%- endif %}

void {{ name }}_encode(const uint8_t *message, size_t length, uint8_t *check) {
  const {{ value }} crc = {{ name }}_finish({{ name }}_update({{ name }}_start(), message, length));
  for (unsigned i = 0; i < {{ prefix }}_CHECK_BYTES; i++) {
{%- if first_byte() == "lowest" %}
    const unsigned shift = 8 * i;
{%- else %}
    const unsigned shift = 8 * ({{ prefix }}_CHECK_BYTES - 1 - i);
{%- endif %}
{%- if is_wide %}
    check[i] = (uint8_t)(shift < 64 ? crc.low >> shift : crc.high >> (shift - 64));
{%- else %}
    check[i] = (uint8_t)(crc >> shift);
{%- endif %}
  }
}

int {{ name }}_decode(const uint8_t *word, size_t length) {
  uint8_t check[{{ prefix }}_CHECK_BYTES];
  if (length < sizeof check) return -1;
  length -= sizeof check;
  {{ name }}_encode(word, length, check);
  for (size_t i = 0; i < sizeof check; i++) {
    if (word[length + i] != check[i]) return -1;
  }
  return 0;
}

int {{ name }}_self_test(void) {
  // The text "123456789", followed by its CRC.
  uint8_t word[] = {{ self_test() }};
  if ({{ name }}_decode(word, sizeof word) != 0) return 1;
  word[0] ^= 0x10;
  return {{ name }}_decode(word, sizeof word) == -1 ? 0 : 2;
}
